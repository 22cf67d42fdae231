name: cgroup v2, a task whose capable CPUs go offline moves to the nearest ancestor's
covers: [cpuset.escape-on-offline, cpuset.unchanged]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: v2
events:
  - cpuset: { path: /a, cpus: "0,4-5" }
  - cpuset: { path: /a/b, cpus: "0,5" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a/b }
    assume: { affinity: { app: 5 } }
  - offline: 5
    expect: { affinity: { app: 4 }, cpusets: { /a/b: { effective: 0 } } }
    covers: [cpuset.escape-on-offline, cpuset.unchanged]
---
name: cgroup v1, a task whose capable CPUs go offline moves to the nearest ancestor's
covers: [cpuset.escape-on-offline, cpuset.unchanged]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /a, cpus: "0,4-5" }
  - cpuset: { path: /a/b, cpus: "0,5" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a/b }
    assume: { affinity: { app: 5 } }
  - offline: 5
    expect: { affinity: { app: 4 }, cpusets: { /a/b: { effective: 0 } } }
    covers: [cpuset.escape-on-offline, cpuset.unchanged]
---
name: a task leaves its cpuset only with the last capable CPU
covers: [cpuset.escape-on-offline]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "0,4-5" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 4-5 } }
  - offline: 5
    expect: { affinity: { app: 4 } }
  - offline: 4
    expect: { affinity: { app: 2-3 } }
---
name: the walk after an offline passes an ancestor that lost the same CPU
covers: [cpuset.escape-on-offline]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: "0-1,5" }
  - cpuset: { path: /a/b, cpus: "0,5" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a/b }
    assume: { affinity: { app: 5 } }
  - offline: 5
    expect: { affinity: { app: 2-4 } }
---
name: a cpuset that loses its only CPU hands its 32-bit task to the parent's
covers: [cpuset.escape-on-offline]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "0,4-5" }
  - cpuset: { path: /a/b, cpus: 5 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a/b }
    assume: { affinity: { app: 5 } }
  - offline: 5
    expect: { affinity: { app: 4 } }
---
name: an offline moves every 32-bit task of the cpuset and no 64-bit one
covers: [cpuset.escape-on-offline, cpuset.unchanged]
tags: [smoke, cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: "1,3" }
  - spawn: native
  - attach: { task: native, cpuset: /a }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - fork: { task: app, child: kid }
    assume: { affinity: { native: "1,3", app: 3, kid: 3 } }
  - offline: 3
    expect: { affinity: { native: 1, app: 2, kid: 2 } }
    covers: [cpuset.escape-on-offline]
---
name: a cpuset is whole again when its capable CPU returns
description: Plain cgroup v1 is left out, since it strikes any offline CPU from every cpuset for good.
covers: [cpuset.unchanged, cpuset.escape-on-offline]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "1,3" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - offline: 3
    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: "1,3", effective: 1 } } }
    covers: [cpuset.escape-on-offline, cpuset.unchanged]
  - online: 3
    expect: { cpusets: { /a: { cpus: "1,3", effective: "1,3" } } }
    covers: [cpuset.unchanged]
---
name: a 64-bit execve takes an escaped task back to its saved CPUs
covers: [cpuset.escape-on-offline, execve.restore]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: "1,3" }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: "1,3" }
  - execve: { task: app, bits: 32 }
  - offline: 3
    expect: { affinity: { app: 2 } }
    covers: [cpuset.escape-on-offline]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1 } }
    covers: [execve.restore]
