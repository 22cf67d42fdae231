name: only the capable CPUs of a request count
covers: [setaffinity.filter]
tags: [smoke]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
  - sched_setaffinity: { task: app, cpus: 0-1 }
    expect: { errno: EINVAL, affinity: { app: 2 } }
---
name: a 32-bit task may widen its mask to every capable CPU
covers: [setaffinity.filter]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: all }
    expect: { affinity: { app: 2-5 } }
---
name: a 32-bit task's request is held to its cpuset as well
covers: [setaffinity.filter]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 1-4 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: "2,4-5" }
    expect: { affinity: { app: 4 } }
  - sched_setaffinity: { task: app, cpus: "2,5" }
    expect: { errno: EINVAL, affinity: { app: 4 } }
---
name: a request whose capable CPUs are all offline fails
covers: [setaffinity.filter]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - offline: 3
  - sched_setaffinity: { task: app, cpus: "1,3" }
    expect: { errno: EINVAL, affinity: { app: 2 } }
---
name: a running 32-bit task can request a CPU once it is detected
covers: [setaffinity.filter, sysfs.grows]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: "0,2" }
    expect: { errno: EINVAL }
    covers: [setaffinity.filter]
  - online: 2
  - sched_setaffinity: { task: app, cpus: "0,2" }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
---
name: the filter passes to a child and ends with a 64-bit execve
covers: [setaffinity.filter]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - sched_setaffinity: { task: kid, cpus: 0 }
    expect: { errno: EINVAL, bits: { kid: 32 } }
  - execve: { task: kid, bits: 64 }
  - sched_setaffinity: { task: kid, cpus: 0 }
    expect: { affinity: { kid: 0 } }
