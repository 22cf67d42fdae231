name: busy ordinary 32-bit tasks keep to the capable CPUs while their cpuset changes
covers: [compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /job, cpus: 0-3 }
  - cpuset: { path: /little, cpus: 0-1 }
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
  - attach: { task: a, cpuset: /job }
    assume: { errno: 0 }
  - attach: { task: c, cpuset: /job }
    assume: { errno: 0 }
  - cpuset: { path: /job, cpus: 0-2 }
    assume: { errno: 0 }
    expect: { affinity: { a: 2, c: 2 } }
  - cpuset: { path: /job, cpus: "1,3" }
    assume: { errno: 0 }
    expect: { affinity: { a: 3, c: 3 } }
  - cpuset: { path: /job, cpus: 0-1 }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: a, cpuset: /little }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: c, cpuset: / }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
---
name: busy real-time 32-bit tasks keep to the capable CPUs while their cpuset changes
covers: [compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /job, cpus: 0-3 }
  - cpuset: { path: /little, cpus: 0-1 }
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
  - attach: { task: a, cpuset: /job }
    assume: { errno: 0 }
  - attach: { task: c, cpuset: /job }
    assume: { errno: 0 }
  - cpuset: { path: /job, cpus: 0-2 }
    assume: { errno: 0 }
    expect: { affinity: { a: 2, c: 2 } }
  - cpuset: { path: /job, cpus: "1,3" }
    assume: { errno: 0 }
    expect: { affinity: { a: 3, c: 3 } }
  - cpuset: { path: /job, cpus: 0-1 }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: a, cpuset: /little }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: c, cpuset: / }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
---
name: busy deadline 32-bit tasks keep to the capable CPUs while their cpuset changes
covers: [compat.same-otherwise]
tags: [cpuset, deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - cpuset: { path: /job, cpus: 0-3 }
  - cpuset: { path: /little, cpus: 0-1 }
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
  - attach: { task: a, cpuset: /job }
    assume: { errno: 0 }
  - attach: { task: c, cpuset: /job }
    assume: { errno: 0 }
  - attach: { task: e, cpuset: /job }
    assume: { errno: 0 }
  - cpuset: { path: /job, cpus: 0-2 }
    assume: { errno: 0 }
    expect: { affinity: { a: 2, c: 2 } }
  - cpuset: { path: /job, cpus: "1,3" }
    assume: { errno: 0 }
    expect: { affinity: { a: 3, c: 3 } }
  - cpuset: { path: /job, cpus: 0-1 }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: a, cpuset: /little }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
  - attach: { task: c, cpuset: / }
    assume: { errno: 0 }
    expect: { ran_on: { a: { within: 2-3 }, b: { within: 2-3 }, c: { within: 2-3 } } }
