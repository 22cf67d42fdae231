name: an ordinary user is narrowed, restored, filtered and walked as root is
covers: [execve.narrow, execve.restore, setaffinity.filter, execve.walk]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - setuid: { task: app, uid: 1000 }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 }, override_warning: false }
    covers: [execve.narrow]
  - fork: { task: app, child: child }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: child, cpus: "0,3", by: app }
    expect: { affinity: { child: 3 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: child, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { child: 3 } }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.walk]
---
name: neither giving up root nor another user's refused request drops the saved mask
covers: [execve.restore, setaffinity.drops-saved]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - spawn: stranger
  - setuid: { task: stranger, uid: 1001 }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - setuid: { task: app, uid: 1000 }
    expect: { affinity: { app: 2 } }
  - sched_setaffinity: { task: app, cpus: 3, by: stranger }
    assume: { errno: any }
    expect: { affinity: { app: 2 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
