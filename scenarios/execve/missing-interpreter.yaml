name: a 32-bit execve that fails neither narrows the mask nor saves it
covers: [execve.narrow, execve.restore]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - clone: { task: app, thread: worker }
  - execve: { task: app, bits: 32, interpreter: missing }
    expect: { errno: ENOENT, affinity: { app: 1-2, worker: 1-2 }, bits: { app: 64 } }
    covers: [execve.narrow]
  - sched_setaffinity: { task: app, cpus: 0 }
    expect: { affinity: { app: 0 } }
    covers: [execve.narrow]
  - execve: { task: app, bits: 32, interpreter: missing }
    expect: { errno: ENOENT, affinity: { app: 0 }, override_warning: false }
    covers: [execve.narrow]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0 } }
    covers: [execve.restore]
---
name: a 64-bit execve that fails neither restores the saved mask nor spends it
covers: [execve.restore, execve.saved-used-once]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 64, interpreter: missing }
    expect: { errno: ENOENT, affinity: { app: 2 }, bits: { app: 32 } }
    covers: [execve.restore]
  - execve: { task: app, bits: 32, interpreter: missing }
    expect: { errno: ENOENT, affinity: { app: 2 } }
    covers: [execve.restore]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.saved-used-once]
---
name: a task whose 32-bit execve failed can still become a deadline task
covers: [deadline.admission-refused]
tags: [deadline]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32, interpreter: missing }
    expect: { errno: ENOENT }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 0-3 }, policy: { app: SCHED_DEADLINE } }
