name: a nohz_full= CPU counts as 64-bit-only
since: 2
covers: [isolation.nohz-full]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=1
events:
  - spawn: app
    expect: { sysfs: { aarch32_el0: 2-3 } }
  - sched_setaffinity: { task: app, cpus: 0-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
---
name: a 32-bit task can neither stay on a nohz_full= CPU nor ask for it
since: 2
covers: [isolation.nohz-full]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=1
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
  - sched_setaffinity: { task: app, cpus: 1 }
    expect: { errno: EINVAL }
  - sched_setaffinity: { task: app, cpus: 1-2 }
    expect: { affinity: { app: 2 } }
---
name: the pin passes over a nohz_full= CPU
since: 2
covers: [isolation.nohz-full]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=1
events:
  - offline: 1
    expect: { sysfs: { online: "0,2-3" } }
  - offline: 2
    expect: { errno: EPERM }
---
name: a 32-bit task that loses its CPU is not moved to a nohz_full= CPU
since: 2
covers: [isolation.nohz-full]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=1
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 3 }
  - offline: 3
    expect: { affinity: { app: 2 } }
---
name: a nohz_full= CPU makes a uniform machine asymmetric, and an isolcpus= CPU still counts
since: 2
covers: [isolation.nohz-full]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=1 isolcpus=2
events:
  - spawn: app
    expect: { sysfs: { aarch32_el0: "0,2-3" } }
  - sched_setaffinity: { task: app, cpus: 0-3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: "0,2-3" } }
  - offline: 0
    expect: { errno: EPERM }
---
name: no 32-bit program runs when nohz_full= names every capable CPU
since: 2
covers: [isolation.nohz-full]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=2-3
events:
  - spawn: app
    expect: { sysfs: { aarch32_el0: "" } }
  - execve: { task: app, bits: 32 }
    expect: { errno: any, bits: { app: 64 } }
  - offline: 2
    expect: { sysfs: { online: "0-1,3" } }
---
name: a nohz_full= CPU that comes online late counts as 64-bit-only
since: 2
covers: [isolation.nohz-full]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 nohz_full=2 maxcpus=2
events:
  - spawn: app
  - online: 2
    expect: { sysfs: { aarch32_el0: "" } }
  - execve: { task: app, bits: 32 }
    expect: { errno: any }
  - online: 3
    expect: { sysfs: { aarch32_el0: 3 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
  - offline: 3
    expect: { errno: EPERM }
  - offline: 2
---
name: without the opt-in, a nohz_full= CPU runs 32-bit tasks
since: 2
covers: [isolation.nohz-full]
topology:
  cpus: 4
  aarch32: 0-3
  cmdline: nohz_full=1
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: null } }
