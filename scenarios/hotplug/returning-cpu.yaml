name: a 64-bit-only CPU that is offline during the execve stays out of the mask when it returns
since: 3
covers: [execve.narrow]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - offline: 1
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
  - online: 1
    expect: { affinity: { app: 2-3 } }
---
name: a mask is narrowed although every 64-bit-only CPU is offline
since: 3
covers: [execve.narrow, setaffinity.filter]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - spawn: asker
  - offline: 2
  - offline: 3
  - execve: { task: app, bits: 32 }
  - execve: { task: asker, bits: 32 }
  - sched_setaffinity: { task: asker, cpus: all }
  - online: 3
    expect: { affinity: { app: 0-1, asker: 0-1 } }
---
name: a request is filtered of a 64-bit-only CPU that is offline
since: 3
covers: [setaffinity.filter]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - offline: 1
  - sched_setaffinity: { task: app, cpus: "1,3" }
    expect: { affinity: { app: 3 } }
  - online: 1
    expect: { affinity: { app: { one_of: [3, 2-3] } } }
---
name: a request is filtered of a 64-bit-only CPU that the kernel has yet to see
since: 3
covers: [setaffinity.filter, boot.opt-in]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: all }
  - online: 3
    expect: { affinity: { app: 0-1 } }
  - sched_setaffinity: { task: app, cpus: 3 }
    expect: { errno: EINVAL }
---
name: a 64-bit-only CPU that returns to a cpuset goes to its 64-bit tasks alone
since: 3
covers: [compat.same-otherwise]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /a, cpus: "1,4-5" }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - offline: 1
    expect: { affinity: { app: 4-5, native: 4-5 } }
  - offline: 5
  - online: 1
    assume: { affinity: { native: "1,4" } }
    expect: { affinity: { app: 4 } }
  - online: 5
    assume: { affinity: { native: "1,4-5" } }
    expect: { affinity: { app: 4-5 } }
---
name: a 32-bit task that joins a cpuset does not get its offline 64-bit-only CPU
since: 3
covers: [compat.same-otherwise]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 2 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - offline: 1
  - attach: { task: app, cpuset: / }
  - online: 1
    expect: { affinity: { app: { one_of: [2, 2-3] } } }
---
name: CPUs that leave and return move the pin nowhere
since: 3
covers: [hotplug.first-cpu-pinned, sysfs.lists]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 3
  - offline: 0
  - offline: 2
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
  - online: 3
  - online: 0
    expect: { sysfs: { aarch32_el0: 2-3 } }
    covers: [sysfs.lists]
  - offline: 2
    expect: { errno: EPERM }
    covers: [hotplug.first-cpu-pinned]
  - offline: 3
    covers: [hotplug.first-cpu-pinned]
  - offline: 0
    covers: [hotplug.first-cpu-pinned]
---
name: the pin holds while every 64-bit-only CPU is offline
since: 3
covers: [hotplug.first-cpu-pinned]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 0
  - offline: 1
  - offline: 2
    expect: { errno: EPERM, sysfs: { online: 2-3, aarch32_el0: 2-3 } }
