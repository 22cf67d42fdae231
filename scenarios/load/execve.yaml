name: an ordinary task leaves an idle 64-bit-only CPU for a busy capable one before its 32-bit program starts
covers: [execve.narrow, execve.walk]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 1 }
  - spawn: walker
  - sched_setaffinity: { task: walker, cpus: 0-1 }
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - spin: a
  - spin: b
  - spin: c
  - spin: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 0-3 }
  - execve: { task: narrowed, bits: 32 }
    expect: { affinity: { narrowed: 2-3 }, ran_on: { narrowed: { within: 2-3 } } }
    covers: [execve.narrow]
  - execve: { task: walker, bits: 32 }
    expect: { affinity: { walker: 2-3 }, ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
  - execve: { task: walker, bits: 32 }
    expect: { ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
---
name: a real-time task leaves an idle 64-bit-only CPU for a busy capable one before its 32-bit program starts
covers: [execve.narrow, execve.walk]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 1 }
  - sched_setattr: { task: narrowed, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - spawn: walker
  - sched_setaffinity: { task: walker, cpus: 0-1 }
  - sched_setattr: { task: walker, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - sched_setattr: { task: a, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - sched_setattr: { task: b, policy: SCHED_RR }
    assume: { errno: 0 }
  - sched_setattr: { task: c, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - spin: a
  - spin: b
  - spin: c
  - spin: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 0-3 }
  - execve: { task: narrowed, bits: 32 }
    expect: { affinity: { narrowed: 2-3 }, ran_on: { narrowed: { within: 2-3 } } }
    covers: [execve.narrow]
  - execve: { task: walker, bits: 32 }
    expect: { affinity: { walker: 2-3 }, ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
  - execve: { task: walker, bits: 32 }
    expect: { ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
---
name: a deadline task leaves an idle 64-bit-only CPU for a busy capable one before its 32-bit program starts
covers: [deadline.skips-narrowing, execve.walk]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 1 }
  - sched_setattr: { task: narrowed, policy: SCHED_DEADLINE }
  - spawn: walker
  - sched_setaffinity: { task: walker, cpus: 0-1 }
  - sched_setattr: { task: walker, policy: SCHED_DEADLINE }
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - fork: { task: a, child: c }
  - sched_setattr: { task: a, policy: SCHED_DEADLINE }
  - sched_setattr: { task: b, policy: SCHED_DEADLINE }
  - sched_setattr: { task: c, policy: SCHED_DEADLINE }
  - spin: a
  - spin: b
  - spin: c
  - spin: narrowed
  - sched_setaffinity: { task: narrowed, cpus: 0-3 }
  - execve: { task: narrowed, bits: 32 }
    expect: { affinity: { narrowed: 2-3 }, ran_on: { narrowed: { within: 2-3 } } }
    covers: [deadline.skips-narrowing]
  - execve: { task: walker, bits: 32 }
    expect: { affinity: { walker: 2-3 }, ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
  - execve: { task: walker, bits: 32 }
    expect: { ran_on: { walker: { within: 2-3 } } }
    covers: [execve.walk]
---
name: out of memory, a task still leaves its 64-bit-only CPU before its 32-bit program starts
covers: [execve.out-of-memory]
tags: [injection]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1 }
  - spawn: a
  - execve: { task: a, bits: 32 }
  - clone: { task: a, thread: b }
  - spin: a
  - spin: b
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 2-3 }, ran_on: { app: { within: 2-3 } } }
