name: cgroup v2, a 32-bit execve leaves a 64-bit-only cpuset
covers: [cpuset.escape-on-execve, cpuset.unchanged]
tags: [smoke, cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v2
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-1, effective: 0-1 } } }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
---
name: cgroup v1, a 32-bit execve leaves a 64-bit-only cpuset
covers: [cpuset.escape-on-execve, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-1, effective: 0-1 } } }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
---
name: an escape through several levels alters none of them
covers: [cpuset.escape-on-execve, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: 0-2 }
  - cpuset: { path: /a/b, cpus: 0-1 }
  - cpuset: { path: /a/b/c, cpus: 0 }
  - spawn: app
  - attach: { task: app, cpuset: /a/b/c }
  - execve: { task: app, bits: 32 }
    expect:
      affinity: { app: 3-5 }
      cpusets:
        /a: { cpus: 0-2, effective: 0-2 }
        /a/b: { cpus: 0-1, effective: 0-1 }
        /a/b/c: { cpus: 0, effective: 0 }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
---
name: an escape takes the task's children along, but not its neighbours
covers: [cpuset.escape-on-execve, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: shell
  - attach: { task: shell, cpuset: /a }
  - fork: { task: shell, child: app }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
    expect: { affinity: { shell: 0-1, app: 2-3, kid: 2-3 } }
    covers: [cpuset.escape-on-execve]
  - spawn: newcomer
  - attach: { task: newcomer, cpuset: /a }
    expect: { affinity: { newcomer: 0-1 } }
    covers: [cpuset.unchanged]
---
name: an escaped task stays attached to its cpuset
description: Had the task been moved to the root, a later write to its old cpuset would not reach it.
covers: [cpuset.unchanged, cpuset.escape-on-execve]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
    covers: [cpuset.escape-on-execve]
  - cpuset: { path: /a, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [cpuset.unchanged]
---
name: a 32-bit execve leaves a 64-bit-only partition without breaking it
covers: [cpuset.escape-on-execve, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /own, cpus: 1-2, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /own }
  - execve: { task: app, bits: 32 }
    expect:
      affinity: { app: 3-5 }
      cpusets: { /own: { cpus: 1-2, effective: 1-2 }, /: { effective: "0,3-5" } }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
