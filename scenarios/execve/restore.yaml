name: each round trip restores the mask that it started with
covers: [execve.restore, execve.narrow]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
  - sched_setaffinity: { task: app, cpus: "0,3" }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
    covers: [execve.narrow]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "0,3" } }
    covers: [execve.restore]
---
name: a restore gives the saved CPUs that are online by then
covers: [execve.restore]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-2 }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - offline: 1
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "0,2" } }
  - online: 1
  - execve: { task: kid, bits: 64 }
    expect: { affinity: { kid: 0-2 } }
---
name: a restore gives the saved CPUs that the new cpuset allows
covers: [execve.restore]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 1-3 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-2 }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
---
name: a restore brings back the mask that a former cpuset gave
description: What step 1 saves is the mask itself, whoever set it.
covers: [execve.restore]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 1-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 1-3 } }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: / }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-3 } }
---
name: a task that never ran a 32-bit program has nothing to restore
description: Its last request lies outside its cpuset by now, which is no concern of a 64-bit execve.
covers: [execve.restore]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 3 }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 0-1 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-1 } }
---
name: the saved mask outlives the last CPU of the narrowed one
description: >-
  Only a 64-bit execve and a successful request drop the saved mask. Being moved off a dying CPU
  does not.
covers: [execve.restore]
tags: [hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,5" }
  - execve: { task: app, bits: 32 }
  - offline: 5
    expect: { affinity: { app: { within: 2-4 } } }
  - online: 5
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "1,5" } }
