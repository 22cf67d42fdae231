name: out of memory, a task gets every capable CPU whatever its cpuset
covers: [execve.out-of-memory]
tags: [cpuset, injection]
topology:
  cpus: 6
  aarch32: 3-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 0-1 }
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 3-5 }, bits: { app: 32 }, cpusets: { /a: { cpus: 0-3 } } }
---
name: out of memory, a mask is neither narrowed nor saved
covers: [execve.out-of-memory, execve.restore]
tags: [injection]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.out-of-memory]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.out-of-memory]
---
name: out of memory, the mask holds a capable CPU that is offline for now
covers: [execve.out-of-memory]
tags: [hotplug, injection]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 3
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 2 } }
  - online: 3
    expect: { affinity: { app: 2-3 } }
---
name: out of memory, the mask lacks a capable CPU that was not yet detected
description: The witness gets CPU 1 by step 2, and shows that a new CPU does not widen every such mask.
covers: [execve.out-of-memory]
tags: [hotplug, injection]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0 }
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: 1 } }
  - spawn: witness
  - sched_setaffinity: { task: witness, cpus: 0 }
  - execve: { task: witness, bits: 32 }
  - online: 3
    assume: { affinity: { witness: 1 } }
    expect: { affinity: { app: 1 } }
---
name: a saved mask outlives a 32-bit execve that runs out of memory
description: >-
  The second execve starts from a wholly capable mask, so the document lets it keep that mask or
  take step 3.
covers: [execve.saved-over-execve, execve.out-of-memory]
tags: [injection]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 32, fault: ENOMEM }
    expect: { affinity: { app: { one_of: [2, 2-3] } } }
    covers: [execve.out-of-memory]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.saved-over-execve]
