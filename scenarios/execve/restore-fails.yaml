name: a restore that the cpuset forbids leaves the mask alone
covers: [execve.restore-may-fail]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 4-5 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 4-5 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 4-5 }, bits: { app: 64 } }
---
name: a restore that the deadline policy forbids leaves the mask alone
covers: [execve.restore-may-fail, deadline.own-root-domain]
tags: [cpuset, deadline]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,4" }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 4 } }
    covers: []
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
  - attach: { task: app, cpuset: /rt }
    assume: { affinity: { app: 4-5 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    covers: [deadline.own-root-domain]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 4-5 }, bits: { app: 64 } }
    covers: [execve.restore-may-fail]
---
name: a restore fails when the task's own cpuset has moved away
covers: [execve.restore-may-fail]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /a, cpus: "0,4-5" }
    assume: { affinity: { app: 4-5 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 4-5 }, bits: { app: 64 } }
---
name: a restore succeeds when the cpuset has moved away and back
covers: [execve.restore-may-fail, execve.restore]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /a, cpus: 4-5 }
  - cpuset: { path: /a, cpus: 0-3 }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
---
name: a restore fails when all the saved CPUs have gone offline
covers: [execve.restore-may-fail]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,3" }
  - execve: { task: app, bits: 32 }
  - offline: 1
  - offline: 3
    assume: { affinity: { app: 2 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2 }, bits: { app: 64 } }
---
name: a restore fails for a deadline task once admission control is back on
description: >-
  Admission control lets no deadline task take a mask that leaves out part of its root domain.
covers: [execve.restore-may-fail]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sysctl: { kernel.sched_rt_runtime_us: 950000 }
    assume: { errno: 0, affinity: { app: 2 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2 }, bits: { app: 64 } }
---
name: a spell as a deadline task does not cost the saved mask
covers: [execve.restore-may-fail, execve.restore]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
