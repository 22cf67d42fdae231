name: a SCHED_FIFO task is narrowed, restored, filtered and walked like any other
covers: [execve.narrow, execve.restore, setaffinity.filter, execve.walk, compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, policy: { app: SCHED_FIFO }, override_warning: false }
    covers: [execve.narrow]
  - fork: { task: app, child: child }
    expect: { affinity: { child: 2-3 }, policy: { child: SCHED_FIFO } }
    covers: [compat.same-otherwise]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-3 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: child, cpus: 0-1 }
  - execve: { task: child, bits: 32 }
    expect: { affinity: { child: 2-4 } }
    covers: [execve.walk]
---
name: a SCHED_RR task is narrowed, restored, filtered and walked like any other
covers: [execve.narrow, execve.restore, setaffinity.filter, execve.walk, compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_RR }
    assume: { errno: 0 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, policy: { app: SCHED_RR }, override_warning: false }
    covers: [execve.narrow]
  - fork: { task: app, child: child }
    expect: { affinity: { child: 2-3 }, policy: { child: SCHED_RR } }
    covers: [compat.same-otherwise]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-3 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: child, cpus: 0-1 }
  - execve: { task: child, bits: 32 }
    expect: { affinity: { child: 2-4 } }
    covers: [execve.walk]
---
name: a SCHED_BATCH task is narrowed, restored, filtered and walked like any other
covers: [execve.narrow, execve.restore, setaffinity.filter, execve.walk, compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_BATCH }
    assume: { errno: 0 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, policy: { app: SCHED_BATCH }, override_warning: false }
    covers: [execve.narrow]
  - fork: { task: app, child: child }
    expect: { affinity: { child: 2-3 }, policy: { child: SCHED_BATCH } }
    covers: [compat.same-otherwise]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-3 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: child, cpus: 0-1 }
  - execve: { task: child, bits: 32 }
    expect: { affinity: { child: 2-4 } }
    covers: [execve.walk]
---
name: a SCHED_IDLE task is narrowed, restored, filtered and walked like any other
covers: [execve.narrow, execve.restore, setaffinity.filter, execve.walk, compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_IDLE }
    assume: { errno: 0 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, policy: { app: SCHED_IDLE }, override_warning: false }
    covers: [execve.narrow]
  - fork: { task: app, child: child }
    expect: { affinity: { child: 2-3 }, policy: { child: SCHED_IDLE } }
    covers: [compat.same-otherwise]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-3 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { app: 2 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: child, cpus: 0-1 }
  - execve: { task: child, bits: 32 }
    expect: { affinity: { child: 2-4 } }
    covers: [execve.walk]
---
name: a 32-bit task may take every policy but SCHED_DEADLINE, and keeps its saved mask
covers: [compat.same-otherwise, deadline.admission-refused, execve.restore]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - sched_setattr: { task: app, policy: SCHED_FIFO }
    assume: { errno: 0 }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_IDLE }
    expect: { affinity: { app: 2 }, policy: { app: SCHED_IDLE } }
    covers: [compat.same-otherwise]
  - sched_setattr: { task: app, policy: SCHED_RR }
    expect: { affinity: { app: 2 }, policy: { app: SCHED_RR } }
    covers: [compat.same-otherwise]
  - sched_setattr: { task: app, policy: SCHED_BATCH }
    expect: { affinity: { app: 2 }, policy: { app: SCHED_BATCH } }
    covers: [compat.same-otherwise]
  - sched_setattr: { task: app, policy: SCHED_FIFO }
    expect: { affinity: { app: 2 }, policy: { app: SCHED_FIFO } }
    covers: [compat.same-otherwise]
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any, policy: { app: SCHED_FIFO } }
    covers: [deadline.admission-refused]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
---
name: the reset of a real-time policy at fork leaves the child its saved mask
covers: [execve.saved-over-fork]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - sched_setattr: { task: app, policy: SCHED_FIFO, reset_on_fork: true }
    assume: { errno: 0 }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: child }
    expect: { affinity: { child: 2 }, policy: { app: SCHED_FIFO, child: SCHED_OTHER } }
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-2 } }
