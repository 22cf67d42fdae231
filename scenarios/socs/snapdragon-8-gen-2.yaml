name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores
description: The little cores run 32-bit code on this SoC, so nothing calls for an escape.
covers: [execve.narrow]
tags: [cpuset, android]
topology:
  soc: snapdragon-8-gen-2
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-2 }
  - spawn: service
  - attach: { task: service, cpuset: /background }
    assume: { affinity: { service: 0-2 } }
  - execve: { task: service, bits: 32 }
    expect: { affinity: { service: 0-2 } }
---
name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710
covers: [execve.narrow, setaffinity.filter, hotplug.first-cpu-pinned]
tags: [cpuset, hotplug, android]
topology:
  soc: snapdragon-8-gen-2
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-2 }
  - spawn: game
  - attach: { task: game, cpuset: /top-app }
  - execve: { task: game, bits: 32 }
    expect: { affinity: { game: "0-2,5-6" } }
    covers: [execve.narrow]
  - sched_setaffinity: { task: game, cpus: 3-7 }
    expect: { affinity: { game: 5-6 } }
    covers: [setaffinity.filter]
  - attach: { task: game, cpuset: /background }
    assume: { affinity: { game: 0-2 } }
  - offline: 2
  - offline: 1
    expect: { affinity: { game: 0 } }
    covers: []
  - offline: 0
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
---
name: Snapdragon 8 Gen 2, a 32-bit background service stays on the little cores, under plain v1
since: 3
covers: [execve.narrow]
tags: [cpuset, android]
topology:
  soc: snapdragon-8-gen-2
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-2 }
  - spawn: service
  - attach: { task: service, cpuset: /background }
    assume: { affinity: { service: 0-2 } }
  - execve: { task: service, bits: 32 }
    expect: { affinity: { service: 0-2 } }
---
name: Snapdragon 8 Gen 2, a 32-bit game that asks for the fast cores gets the two Cortex-A710, under plain v1
since: 3
covers: [execve.narrow, setaffinity.filter, hotplug.first-cpu-pinned]
tags: [cpuset, hotplug, android]
topology:
  soc: snapdragon-8-gen-2
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top-app, cpus: 0-7 }
  - cpuset: { path: /background, cpus: 0-2 }
  - spawn: game
  - attach: { task: game, cpuset: /top-app }
  - execve: { task: game, bits: 32 }
    expect: { affinity: { game: "0-2,5-6" } }
    covers: [execve.narrow]
  - sched_setaffinity: { task: game, cpus: 3-7 }
    expect: { affinity: { game: 5-6 } }
    covers: [setaffinity.filter]
  - attach: { task: game, cpuset: /background }
    assume: { affinity: { game: 0-2 } }
  - offline: 2
  - offline: 1
    expect: { affinity: { game: 0 } }
    covers: []
  - offline: 0
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
