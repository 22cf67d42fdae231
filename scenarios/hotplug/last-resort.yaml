name: a 32-bit task that loses its CPU stays on the capable CPUs of its cpuset
since: 3
covers: [compat.same-otherwise]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "1,4-5" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 5 }
  - offline: 5
    expect: { affinity: { app: 4 } }
---
name: a 32-bit task that has lost its CPU gains no 64-bit-only one later
since: 3
covers: [compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 3 }
  - offline: 1
  - offline: 3
    expect: { affinity: { app: 2 } }
  - online: 1
    expect: { affinity: { app: 2 } }
---
name: a task that has escaped its cpuset and loses that CPU too finds a capable one
since: 3
covers: [cpuset.escape-on-offline]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 3 }
    assume: { errno: 0 }
  - offline: 3
    expect: { affinity: { app: 2 }, attached: { app: /a } }
