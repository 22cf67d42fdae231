name: a write to a parent reaches the 32-bit task of a cpuset that follows it
since: 3
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 4-5 }
  - cpuset: { path: /a/b }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a/b }
    assume: { errno: 0, affinity: { app: 4-5 } }
  - cpuset: { path: /a, cpus: 1-3 }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/b: { effective: 1-3 } } }
---
name: a write that leaves a cpuset no capable CPU gives its 32-bit task no other
since: 3
covers: [compat.same-otherwise, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 1-2 }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - cpuset: { path: /a, cpus: 0 }
    assume: { errno: 0 }
    expect: { affinity: { app: { within: 2-3 }, native: 0 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
---
name: an escaped task comes back when its cpuset is given a capable CPU
since: 3
covers: [compat.same-otherwise, cpuset.escape-on-execve]
tags: [cpuset]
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
    expect: { affinity: { app: 2-3 } }
    covers: [cpuset.escape-on-execve]
  - cpuset: { path: /a, cpus: "1,3" }
    expect: { affinity: { app: 3 } }
    covers: [compat.same-otherwise]
---
name: a cpuset that grows widens its 32-bit tasks as it does the others
since: 3
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 4 }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - cpuset: { path: /a, cpus: 1-4 }
    assume: { affinity: { native: 1-4 } }
    expect: { affinity: { app: 2-4 } }
---
name: a cpuset that loses its last capable CPU keeps its tasks of both widths
since: 3
covers: [cpuset.unchanged]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "1,3" }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - offline: 3
    expect: { attached: { app: /a, native: /a }, cpusets: { /a: { effective: 1 } } }
