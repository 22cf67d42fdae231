name: a deadline task is not narrowed, even with admission control off
covers: [deadline.skips-narrowing, deadline.admission-off]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    covers: [deadline.admission-off]
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
    covers: [deadline.skips-narrowing]
---
name: a deadline task gets the capable CPUs of its own cpuset
covers: [deadline.skips-narrowing, execve.walk]
tags: [cpuset, deadline]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3-4 } }
    covers: [deadline.skips-narrowing]
---
name: no mask is saved for a deadline task
description: >-
  The 64-bit-only CPUs are offline during the 32-bit execve, so that admission control lets it
  through.
covers: [deadline.skips-narrowing, execve.restore]
tags: [hotplug, deadline]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - offline: 2
  - offline: 3
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 0-1 } }
    covers: [deadline.skips-narrowing]
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - online: 2
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-1 } }
    covers: [deadline.skips-narrowing]
---
name: a former deadline task is narrowed like any other
covers: [deadline.skips-narrowing, deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 }, bits: { app: 32 } }
    covers: [deadline.skips-narrowing]
