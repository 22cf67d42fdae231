name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper
covers: [execve.saved-over-fork, execve.restore]
tags: [cpuset, android]
topology:
  soc: dimensity-9000
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: zygote
  - execve: { task: zygote, bits: 32 }
    expect: { affinity: { zygote: 4-6 } }
    covers: []
  - fork: { task: zygote, child: app }
  - attach: { task: app, cpuset: /top-app }
  - fork: { task: app, child: helper }
  - execve: { task: helper, bits: 64 }
    expect: { affinity: { helper: 0-7, app: 4-6 } }
---
name: Dimensity 9000, the phone sleeps with a 32-bit player in the background
covers: [hotplug.suspend, cpuset.escape-on-execve, sysfs.never-shrinks]
tags: [cpuset, hotplug, android]
topology:
  soc: dimensity-9000
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: sync
  - attach: { task: sync, cpuset: /background }
  - fork: { task: sync, child: player }
  - offline: 7
  - offline: 6
  - execve: { task: player, bits: 32 }
    expect: { affinity: { player: 4-5, sync: 0-3 } }
    covers: [cpuset.escape-on-execve]
  - suspend: null
    expect:
      affinity: { player: { within: 4-5 }, sync: 0-3 }
      sysfs: { aarch32_el0: 4-6, online: 0-5 }
    covers: [hotplug.suspend, sysfs.never-shrinks]
---
name: Dimensity 9000, a 32-bit zygote's app gives every core back to a 64-bit helper, under plain v1
since: 3
covers: [execve.saved-over-fork, execve.restore]
tags: [cpuset, android]
topology:
  soc: dimensity-9000
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: zygote
  - execve: { task: zygote, bits: 32 }
    expect: { affinity: { zygote: 4-6 } }
    covers: []
  - fork: { task: zygote, child: app }
  - attach: { task: app, cpuset: /top-app }
  - fork: { task: app, child: helper }
  - execve: { task: helper, bits: 64 }
    expect: { affinity: { helper: 0-7, app: 4-6 } }
---
name: Dimensity 9000, the phone sleeps with a 32-bit player in the background, under plain v1
since: 3
covers: [hotplug.suspend, cpuset.escape-on-execve, sysfs.never-shrinks]
tags: [cpuset, hotplug, android]
topology:
  soc: dimensity-9000
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: sync
  - attach: { task: sync, cpuset: /background }
  - fork: { task: sync, child: player }
  - offline: 7
  - offline: 6
  - execve: { task: player, bits: 32 }
    expect: { affinity: { player: 4-5, sync: 0-3 } }
    covers: [cpuset.escape-on-execve]
  - suspend: null
    expect:
      affinity: { player: { within: 4-5 }, sync: 0-3 }
      sysfs: { aarch32_el0: 4-6, online: 0-5 }
    covers: [hotplug.suspend, sysfs.never-shrinks]
