name: suspend works although CPU 0 is 64-bit-only
covers: [hotplug.suspend]
tags: [smoke, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - suspend: null
    expect: { affinity: { app: 2-3 }, sysfs: { online: 0-3, aarch32_el0: 2-3 } }
---
name: suspend works when CPU 0 is the pinned CPU
covers: [hotplug.suspend]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 1 }
  - suspend: null
    expect: { affinity: { app: 1 }, sysfs: { online: 0-3 } }
---
name: suspend takes the pinned CPU down without unpinning it
covers: [hotplug.suspend, hotplug.first-cpu-pinned]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - suspend: null
    covers: [hotplug.suspend]
  - offline: 2
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
  - offline: 3
  - suspend: null
    expect: { sysfs: { online: 0-2 } }
    covers: [hotplug.suspend]
---
name: the narrowed mask and the saved one outlive a suspend
covers: [hotplug.suspend, execve.restore]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,3" }
  - execve: { task: app, bits: 32 }
  - suspend: null
    expect: { affinity: { app: 3 } }
    covers: [hotplug.suspend]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "1,3" } }
    covers: [execve.restore]
---
name: suspend drives no 32-bit task out of its cpuset
description: Every capable CPU goes down for a while, which must not count as an offline.
covers: [hotplug.suspend, cpuset.unchanged]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "1,3" }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 3 } }
  - suspend: null
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: "1,3", effective: "1,3" } } }
    covers: [hotplug.suspend, cpuset.unchanged]
---
name: suspend works with a 32-bit deadline task in a root domain of its own
since: 2
covers: [hotplug.suspend]
tags: [cpuset, hotplug, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - suspend: null
    expect: { affinity: { app: 2-3 }, sysfs: { online: 0-3 } }
---
name: suspend works with a 32-bit deadline task while admission control is off
since: 2
covers: [hotplug.suspend]
tags: [hotplug, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - suspend: null
    expect: { affinity: { app: 2-3 }, sysfs: { online: 0-3 } }
---
name: a suspend keeps what a late mismatch brought
since: 3
covers: [hotplug.suspend, hotplug.first-cpu-pinned, compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
  - online: 2
  - suspend: null
    covers: [hotplug.suspend]
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps: { app: [vfp, neon] } }
    covers: [compat.same-otherwise]
  - offline: 3
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
  - offline: 2
    covers: [hotplug.first-cpu-pinned]
