name: a 32-bit execve narrows the mask and a 64-bit one restores it
covers: [execve.narrow, execve.restore]
tags: [smoke]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 }, override_warning: false }
    covers: [execve.narrow]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
---
name: a task that never set a mask gets its old one back
covers: [execve.narrow, execve.restore]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
    covers: [execve.narrow]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
    covers: [execve.restore]
---
name: narrowing keeps a task inside its cpuset
covers: [execve.narrow]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 1-2 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 1-2 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
---
name: narrowing starts from the mask, not from a wider request
covers: [execve.narrow]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 1-2 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: all }
    assume: { affinity: { app: 1-2 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
---
name: narrowing keeps a task off the CPUs of another partition
covers: [execve.narrow]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
  - spawn: app
    assume: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
---
name: a task is narrowed although the CPU that it once requested is offline
description: >-
  The moves between cpusets leave the task with a mask that has nothing in common with its last
  request.
covers: [execve.narrow]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-2 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 3 }
  - attach: { task: app, cpuset: /a }
  - offline: 3
  - attach: { task: app, cpuset: / }
    assume: { affinity: { app: 0-2 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
---
name: a mask of capable CPUs alone is not widened
covers: [execve.narrow]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "3,5" }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: "3,5" } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "3,5" } }
---
name: a 64-bit task that executes a 64-bit program keeps its mask
covers: [execve.narrow, execve.restore]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
---
name: narrowing cuts a hole where the 64-bit-only CPUs lie in the middle
covers: [execve.narrow, execve.restore]
topology:
  cpus: 8
  aarch32: 0-2,5-6
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 2-5 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: "2,5" } }
    covers: [execve.narrow]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2-5 } }
    covers: [execve.restore]
---
name: narrowing touches neither parent nor child
covers: [execve.narrow]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: shell
  - fork: { task: shell, child: app }
  - fork: { task: app, child: kid }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { shell: 0-3, app: 2-3, kid: 0-3 }, bits: { shell: 64, app: 32, kid: 64 } }
---
name: a CPU detected after boot counts as capable when narrowing
covers: [execve.narrow, sysfs.grows]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "0,3" }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
    covers: [execve.narrow]
---
name: an ordinary task is narrowed although a capable CPU goes offline meanwhile
description: >-
  Only deadline tasks skip step 1 in this race. The witness shows what the offline alone does to such
  a mask.
covers: [execve.narrow, deadline.concurrent-offline]
tags: [hotplug, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,4-5" }
  - spawn: witness
  - sched_setaffinity: { task: witness, cpus: "1,4-5" }
  - execve: { task: app, bits: 32, during: { offline: 5 } }
    assume: { affinity: { witness: "1,4" } }
    expect: { affinity: { app: 4 }, override_warning: false }
    covers: [execve.narrow]
---
name: masks of thousands of CPUs are narrowed and restored whole
covers: [execve.narrow, execve.restore, setaffinity.filter]
tags: [large]
topology:
  cpus: 4096
  aarch32: 0-N:64/1024,N
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1056-N }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: "1056-1087,2048-2111,3072-3135,4095" } }
    covers: [execve.narrow]
  - fork: { task: app, child: kid }
  - sched_setaffinity: { task: kid, cpus: 4000-N }
    expect: { affinity: { kid: 4095 } }
    covers: [setaffinity.filter]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1056-N } }
    covers: [execve.restore]
