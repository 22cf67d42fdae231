name: a 32-bit task outside a partition that holds every capable CPU
since: 2
covers: [cpuset.escape-on-execve, setaffinity.filter]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - cpuset: { path: /a, cpus: 0 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
    covers: [cpuset.escape-on-execve]
  - sched_setaffinity: { task: app, cpus: 2 }
    assume: { errno: 0 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
---
name: the walk ends although a partition holds every capable CPU
since: 2
covers: [execve.walk, cpuset.escape-on-execve]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - cpuset: { path: /a, cpus: 0 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: { within: 2-3 } }, bits: { app: 32 } }
---
name: a 32-bit task is moved while a partition holds every capable CPU
since: 2
covers: [setaffinity.filter, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - cpuset: { path: /a, cpus: 0 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
    assume: { errno: 0 }
    expect:
      affinity: { app: { within: 2-3 } }
      cpusets: { /a: { effective: 0 }, /rt: { effective: 2-3 } }
    covers: [setaffinity.filter, cpuset.unchanged]
---
name: an offline leaves a partition with every capable CPU that is online
since: 2
covers: [cpuset.escape-on-offline, setaffinity.filter]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2, partition: root }
  - cpuset: { path: /a, cpus: "0,3" }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
  - offline: 3
    expect: { affinity: { app: 2 } }
    covers: [cpuset.escape-on-offline]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    assume: { errno: 0 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
---
name: a 32-bit task leaves a partition that holds every capable CPU for the root cpuset
since: 3
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: / }
    assume: { errno: 0 }
    expect: { affinity: { app: { within: 2-3 } } }
