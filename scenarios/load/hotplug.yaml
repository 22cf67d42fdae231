name: busy ordinary 32-bit tasks keep to the capable CPUs while CPUs come and go
covers: [boot.opt-in]
tags: [hotplug]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - clone: { task: a, thread: d }
  - sched_setattr: { task: d, policy: SCHED_BATCH }
    assume: { errno: 0 }
  - spin: a
  - spin: b
  - spin: c
  - spin: d
  - sched_setaffinity: { task: c, cpus: 3 }
  - offline: 3
    expect: { affinity: { a: 2, b: 2, c: 2 } }
  - offline: 1
  - online: 1
    expect: { ran_on: { a: { within: 2 }, b: { within: 2 }, c: { within: 2 } } }
  - online: 3
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
---
name: busy real-time 32-bit tasks keep to the capable CPUs while CPUs come and go
covers: [boot.opt-in]
tags: [hotplug]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - clone: { task: a, thread: d }
  - sched_setattr: { task: a, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - sched_setattr: { task: b, policy: SCHED_RR }
    assume: { errno: 0 }
  - sched_setattr: { task: c, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - sched_setattr: { task: d, policy: SCHED_RR }
    assume: { errno: 0 }
  - spin: a
  - spin: b
  - spin: c
  - spin: d
  - sched_setaffinity: { task: c, cpus: 3 }
  - offline: 3
    expect: { affinity: { a: 2, b: 2, c: 2 } }
  - offline: 1
  - online: 1
    expect: { ran_on: { a: { within: 2 }, b: { within: 2 }, c: { within: 2 } } }
  - online: 3
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
---
name: busy deadline 32-bit tasks keep to the capable CPUs while CPUs come and go
covers: [boot.opt-in]
tags: [hotplug, deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - clone: { task: a, thread: d }
  - fork: { task: a, child: e }
  - sched_setattr: { task: a, policy: SCHED_DEADLINE }
  - sched_setattr: { task: b, policy: SCHED_DEADLINE }
  - sched_setattr: { task: c, policy: SCHED_DEADLINE }
  - sched_setattr: { task: d, policy: SCHED_DEADLINE }
  - sched_setattr: { task: e, policy: SCHED_DEADLINE }
  - spin: a
  - spin: b
  - spin: c
  - spin: d
  - spin: e
  - offline: 3
    assume: { errno: 0 }
    expect: { affinity: { a: 2, b: 2, c: 2 } }
  - offline: 1
    assume: { errno: 0 }
  - online: 1
    expect: { ran_on: { a: { within: 2 }, b: { within: 2 }, c: { within: 2 } } }
  - online: 3
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
---
name: busy 32-bit tasks come back from a suspend on capable CPUs
covers: [hotplug.suspend]
tags: [hotplug]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - sched_setattr: { task: c, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - spin: a
  - spin: b
  - spin: c
  - suspend:
    expect: { affinity: { a: 2-3, c: 2-3 }, ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
