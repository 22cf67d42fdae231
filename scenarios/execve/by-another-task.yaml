name: a 64-bit daemon's request for a 32-bit task is filtered
since: 2
covers: [setaffinity.filter]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: daemon
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 0-2, by: daemon }
    expect: { affinity: { app: 2, daemon: 0-3 } }
  - sched_setaffinity: { task: app, cpus: 0-1, by: daemon }
    expect: { errno: EINVAL, affinity: { app: 2, daemon: 0-3 } }
---
name: a 32-bit daemon's request for a 64-bit task is not filtered
since: 2
covers: [setaffinity.filter, setaffinity.drops-saved]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: daemon
  - spawn: app
  - sched_setaffinity: { task: daemon, cpus: "0,3" }
  - execve: { task: daemon, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 0-1, by: daemon }
    expect: { affinity: { app: 0-1, daemon: 3 } }
    covers: [setaffinity.filter]
  - execve: { task: daemon, bits: 64 }
    expect: { affinity: { daemon: "0,3" } }
    covers: [setaffinity.drops-saved]
---
name: another task's request drops the saved mask, unless it is refused
since: 2
covers: [setaffinity.drops-saved]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: daemon
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - sched_setaffinity: { task: app, cpus: 3, by: daemon }
  - sched_setaffinity: { task: kid, cpus: 0, by: daemon }
    expect: { errno: EINVAL }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 3 } }
  - execve: { task: kid, bits: 64 }
    expect: { affinity: { kid: 1-2 } }
---
name: admission goes by the width of the task, not of the caller
since: 2
covers: [deadline.admission-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: native
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE, by: native }
    expect: { errno: any, policy: { app: SCHED_OTHER, native: SCHED_OTHER }, affinity: { app: 2-3 } }
  - sched_setattr: { task: native, policy: SCHED_DEADLINE, by: app }
    expect: { policy: { app: SCHED_OTHER, native: SCHED_DEADLINE }, affinity: { native: 0-3 } }
---
name: a call about a 32-bit task that has gone reaches no other
since: 2
covers: [compat.same-otherwise]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: daemon
  - spawn: app
  - execve: { task: app, bits: 32 }
  - exit: app
  - sched_setaffinity: { task: app, cpus: 2, by: daemon }
    expect: { errno: ESRCH, affinity: { app: null, daemon: 0-3 } }
  - sched_setaffinity: { task: daemon, cpus: 2, by: app }
    expect: { errno: ESRCH, affinity: { daemon: 0-3 } }
