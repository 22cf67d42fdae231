name: with the opt-in a late 64-bit-only CPU comes online
covers: [boot.opt-in]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
    expect: { sysfs: { online: "0-1,3", aarch32_el0: 0-1 } }
---
name: a running 32-bit task keeps off a late 64-bit-only CPU
description: The machine looks uniform when the program starts.
covers: [boot.opt-in]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: legacy
  - execve: { task: legacy, bits: 32 }
  - online: 2
    expect: { affinity: { legacy: 0-1 } }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 2 }
    expect: { affinity: { app: 2, legacy: 0-1 } }
---
name: 32-bit programs run once the first capable CPU has come online
covers: [boot.opt-in, sysfs.grows]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - online: 3
    expect: { sysfs: { aarch32_el0: 3 } }
    covers: [sysfs.grows]
  - personality: { task: app, persona: PER_LINUX32 }
    covers: [boot.opt-in]
  - execve: { task: app, bits: 32 }
    expect: { bits: { app: 32 }, affinity: { app: 3 } }
    covers: [boot.opt-in]
---
name: 32-bit programs are refused until a capable CPU is online, and no longer
since: 3
covers: [boot.opt-in]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { errno: any, bits: { app: 64 }, affinity: { app: 0-1 } }
  - online: 2
  - execve: { task: app, bits: 32 }
    expect: { bits: { app: 32 }, affinity: { app: 2 } }
