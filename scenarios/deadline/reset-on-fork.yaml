name: a deadline task that resets on fork is refused a 32-bit program, and its child is not
covers: [deadline.execve-refused, execve.narrow, execve.restore]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE, reset_on_fork: true }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, affinity: { app: 0-3 } }
    covers: [deadline.execve-refused]
  - fork: { task: app, child: child }
    assume: { errno: 0, policy: { child: SCHED_OTHER } }
  - sched_setaffinity: { task: child, cpus: 1-2 }
  - execve: { task: child, bits: 32 }
    expect: { affinity: { app: 0-3, child: 2 } }
    covers: [deadline.execve-refused, execve.narrow]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-2 } }
    covers: [execve.restore]
---
name: reset_on_fork does not get a 32-bit task past admission control
covers: [deadline.admission-refused]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE, reset_on_fork: true }
    expect: { errno: any, policy: { app: SCHED_OTHER }, affinity: { app: 2-3 } }
---
name: the child of a 32-bit deadline task has the saved mask from before its parent was admitted
covers: [execve.saved-over-fork, deadline.admission-off]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE, reset_on_fork: true }
    covers: [deadline.admission-off]
  - fork: { task: app, child: child }
    assume: { errno: 0, policy: { child: SCHED_OTHER } }
    expect: { affinity: { child: 2 } }
    covers: [execve.saved-over-fork]
  - execve: { task: child, bits: 64 }
    expect: { affinity: { child: 1-2 } }
    covers: [execve.saved-over-fork]
