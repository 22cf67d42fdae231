name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones
description: Only the three Cortex-A710 cores run 32-bit code.
covers: [execve.narrow, setaffinity.filter, sysfs.lists]
tags: [cpuset, android]
topology:
  soc: snapdragon-8-gen-1
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
    expect: { sysfs: { aarch32_el0: 4-6 } }
    covers: [sysfs.lists]
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: game
  - attach: { task: game, cpuset: /top-app }
  - execve: { task: game, bits: 32 }
    expect: { affinity: { game: 4-6 } }
    covers: [execve.narrow]
  - sched_setaffinity: { task: game, cpus: 0x80 }
    expect: { errno: EINVAL }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: game, cpus: 0xc0 }
    expect: { affinity: { game: 6 } }
    covers: [setaffinity.filter]
---
name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores
description: >-
  No little core can run the service, so it competes with the foreground. Shedding heat cannot take
  its last core.
covers: [cpuset.escape-on-execve, cpuset.unchanged, hotplug.first-cpu-pinned]
tags: [cpuset, hotplug, android]
topology:
  soc: snapdragon-8-gen-1
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: service
  - attach: { task: service, cpuset: /background }
  - execve: { task: service, bits: 32 }
    expect: { affinity: { service: 4-6 }, cpusets: { /background: { cpus: 0-3, effective: 0-3 } } }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
  - offline: 7
  - offline: 6
  - offline: 5
    expect: { affinity: { service: 4 } }
    covers: []
  - offline: 4
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
---
name: Snapdragon 8 Gen 1, a 32-bit game gets neither the prime core nor the little ones, under plain v1
since: 3
covers: [execve.narrow, setaffinity.filter, sysfs.lists]
tags: [cpuset, android]
topology:
  soc: snapdragon-8-gen-1
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
    expect: { sysfs: { aarch32_el0: 4-6 } }
    covers: [sysfs.lists]
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: game
  - attach: { task: game, cpuset: /top-app }
  - execve: { task: game, bits: 32 }
    expect: { affinity: { game: 4-6 } }
    covers: [execve.narrow]
  - sched_setaffinity: { task: game, cpus: 0x80 }
    expect: { errno: EINVAL }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: game, cpus: 0xc0 }
    expect: { affinity: { game: 6 } }
    covers: [setaffinity.filter]
---
name: Snapdragon 8 Gen 1, a 32-bit background service lands on the big cores, under plain v1
since: 3
covers: [cpuset.escape-on-execve, cpuset.unchanged, hotplug.first-cpu-pinned]
tags: [cpuset, hotplug, android]
topology:
  soc: snapdragon-8-gen-1
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-3 }
  - spawn: service
  - attach: { task: service, cpuset: /background }
  - execve: { task: service, bits: 32 }
    expect: { affinity: { service: 4-6 }, cpusets: { /background: { cpus: 0-3, effective: 0-3 } } }
    covers: [cpuset.escape-on-execve, cpuset.unchanged]
  - offline: 7
  - offline: 6
  - offline: 5
    expect: { affinity: { service: 4 } }
    covers: []
  - offline: 4
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
