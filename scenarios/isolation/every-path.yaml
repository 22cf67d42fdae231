name: a cpuset's isolcpus= CPU is not for its 32-bit tasks
since: 3
covers: [isolation.domain]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=1
events:
  - cpuset: { path: /a, cpus: 1-2 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
    expect: { affinity: { app: 2 } }
  - cpuset: { path: /a, cpus: "1,3" }
    expect: { affinity: { app: 3 } }
---
name: the walk passes a cpuset whose one capable CPU isolcpus= names
since: 3
covers: [isolation.domain]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=1
events:
  - cpuset: { path: /a, cpus: 0-2 }
  - cpuset: { path: /a/b, cpus: 0-1 }
  - spawn: app
  - attach: { task: app, cpuset: /a/b }
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
---
name: an isolcpus= CPU is still 64-bit-only after hotplug and after a suspend
since: 3
covers: [isolation.domain]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=1
events:
  - offline: 1
  - online: 1
    expect: { sysfs: { aarch32_el0: 2-3 } }
  - suspend: null
    expect: { sysfs: { aarch32_el0: 2-3 } }
---
name: out of memory, a task gets no isolcpus= CPU
since: 3
covers: [isolation.domain]
tags: [injection]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=1
events:
  - spawn: app
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 2-3 } }
---
name: a CPU that isolcpus= spares only interrupts still runs 32-bit tasks
since: 3
covers: [isolation.domain]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=managed_irq,1
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 1-3 }, sysfs: { aarch32_el0: 1-3 } }
