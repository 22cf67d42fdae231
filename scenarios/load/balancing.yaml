name: ordinary 32-bit tasks queue for the capable CPUs while the others are idle
description: Each event wakes the sleeper, and the scheduler must find it a CPU.
covers: [boot.opt-in]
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
  - spawn: sleeper
  - execve: { task: sleeper, bits: 32 }
    expect: { affinity: { a: 2-3, sleeper: 2-3 } }
  - sched_setaffinity: { task: b, cpus: 0-3 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, sleeper: { within: 2-3 } } }
  - fork: { task: a, child: child }
    expect: { ran_on: { a: { within: 2-3 }, child: { within: 2-3 } } }
  - clone: { task: sleeper, thread: thread }
    expect: { ran_on: { sleeper: { within: 2-3 }, thread: { within: 2-3 } } }
---
name: real-time 32-bit tasks queue for the capable CPUs while the others are idle
description: Each event wakes the sleeper, and the scheduler must find it a CPU.
covers: [boot.opt-in]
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
  - spawn: sleeper
  - execve: { task: sleeper, bits: 32 }
  - sched_setattr: { task: sleeper, policy: SCHED_FIFO }
    assume: { errno: 0 }
    expect: { affinity: { a: 2-3, sleeper: 2-3 } }
  - sched_setaffinity: { task: b, cpus: 0-3 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, sleeper: { within: 2-3 } } }
  - fork: { task: a, child: child }
    expect: { ran_on: { a: { within: 2-3 }, child: { within: 2-3 } } }
  - clone: { task: sleeper, thread: thread }
    expect: { ran_on: { sleeper: { within: 2-3 }, thread: { within: 2-3 } } }
---
name: deadline 32-bit tasks queue for the capable CPUs while the others are idle
description: Each event wakes the sleeper, and the scheduler must find it a CPU.
covers: [boot.opt-in, deadline.admission-off]
tags: [deadline]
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
  - spawn: sleeper
  - execve: { task: sleeper, bits: 32 }
  - sched_setattr: { task: sleeper, policy: SCHED_DEADLINE }
    expect: { affinity: { a: 2-3, sleeper: 2-3 } }
  - sched_setaffinity: { task: b, cpus: 0-3 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, sleeper: { within: 2-3 } } }
---
name: 32-bit tasks of the idle policy queue for the capable CPUs at the low numbers
covers: [boot.opt-in]
since: 3
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - sched_setattr: { task: a, policy: SCHED_IDLE }
    assume: { errno: 0 }
  - sched_setattr: { task: b, policy: SCHED_IDLE }
    assume: { errno: 0 }
  - sched_setattr: { task: c, policy: SCHED_IDLE }
    assume: { errno: 0 }
  - spin: a
  - spin: b
  - spin: c
    expect: { ran_on: { a: { within: 0-1 }, b: { within: 0-1 }, c: { within: 0-1 } } }
  - fork: { task: a, child: child }
    expect: { ran_on: { a: { within: 0-1 }, b: { within: 0-1 }, c: { within: 0-1 }, child: { within: 0-1 } } }
---
name: 32-bit deadline tasks keep to their root domain of capable CPUs
covers: [deadline.own-root-domain]
tags: [cpuset, deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - spawn: a
  - attach: { task: a, cpuset: /rt }
  - execve: { task: a, bits: 32 }
  - fork: { task: a, child: b }
  - fork: { task: a, child: c }
  - fork: { task: a, child: d }
  - sched_setattr: { task: a, policy: SCHED_DEADLINE }
  - sched_setattr: { task: b, policy: SCHED_DEADLINE }
  - sched_setattr: { task: c, policy: SCHED_DEADLINE }
  - sched_setattr: { task: d, policy: SCHED_DEADLINE }
  - spin: a
  - spin: b
  - spin: c
  - spin: d
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 }, d: { within: 2-3 } } }
