name: a mask with no capable CPU gives way to the task's cpuset
covers: [execve.walk]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
---
name: the walk stops at the nearest ancestor with a capable CPU
covers: [execve.walk, cpuset.escape-on-execve, cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - cpuset: { path: /a/b, cpus: 0-2 }
  - cpuset: { path: /a/b/c, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a/b/c }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3-4 }, cpusets: { /a/b/c: { cpus: 0-1, effective: 0-1 } } }
    covers: [execve.walk, cpuset.escape-on-execve, cpuset.unchanged]
---
name: a mask that was overridden is not restored
covers: [execve.walk, execve.restore]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.walk]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.restore]
---
name: in the root cpuset the walk gives the capable CPUs that are online
covers: [execve.walk]
tags: [smoke, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 4
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: "2-3,5" } }
---
name: a mask whose one capable CPU is offline leads to the walk
covers: [execve.walk]
tags: [hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,5" }
  - offline: 5
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-4 } }
---
name: a mask that loses its one capable CPU during execve leads to the walk
covers: [execve.walk]
tags: [cpuset, hotplug, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: "1,4-5" }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: "1,5" }
  - execve: { task: app, bits: 32, during: { offline: 5 } }
    expect: { affinity: { app: 4 }, bits: { app: 32 } }
---
name: the walk passes a cpuset whose capable CPU is offline
covers: [execve.walk, cpuset.escape-on-execve]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "0,4-5" }
  - cpuset: { path: /a/b, cpus: "0,5" }
  - offline: 5
  - spawn: app
  - attach: { task: app, cpuset: /a/b }
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 4 } }
---
name: the walk goes up, never sideways
covers: [execve.walk, cpuset.escape-on-execve]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - cpuset: { path: /a/big, cpus: 3 }
  - cpuset: { path: /a/little, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a/little }
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3-4 } }
---
name: the walk sees the hierarchy as it is at the time of execve
covers: [execve.walk]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - cpuset: { path: /a/b, cpus: 0-1 }
  - spawn: early
  - attach: { task: early, cpuset: /a/b }
  - sched_setaffinity: { task: early, cpus: 0 }
  - fork: { task: early, child: late }
  - execve: { task: early, bits: 32 }
    expect: { affinity: { early: 3 } }
  - cpuset: { path: /a, cpus: "0-1,5" }
  - execve: { task: late, bits: 32 }
    expect: { affinity: { late: 5 } }
---
name: the walk pays no heed to a request that a move has overwritten
covers: [execve.walk, cpuset.escape-on-execve]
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
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
---
name: the walk does not count a CPU that the parent withholds
covers: [execve.walk]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - cpuset: { path: /a/b, cpus: "0,5" }
    assume: { errno: 0, cpusets: { /a/b: { effective: 0 } } }
  - spawn: app
  - attach: { task: app, cpuset: /a/b }
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
---
name: the walk does not take the CPUs of another partition
covers: [execve.walk]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
    assume: { cpusets: { /: { effective: 0-3 } } }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
