name: a new partition takes its CPUs from 32-bit and 64-bit tasks alike
since: 3
covers: [compat.same-otherwise, setaffinity.filter]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
    assume: { affinity: { native: 0-3 } }
    expect: { affinity: { app: 2-3 } }
    covers: [compat.same-otherwise]
  - sched_setaffinity: { task: app, cpus: "0,4" }
    expect: { errno: EINVAL }
    covers: [setaffinity.filter]
  - sched_setaffinity: { task: app, cpus: "0,3-4" }
    expect: { affinity: { app: 3 } }
    covers: [setaffinity.filter]
---
name: a partition that is dissolved gives a 32-bit task its capable CPUs alone
since: 3
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /rt, cpus: "1,5", partition: root }
    assume: { affinity: { native: "0,2-4" } }
    expect: { affinity: { app: 2-4 } }
  - cpuset: { path: /rt, partition: member }
    assume: { affinity: { native: 0-5 } }
    expect: { affinity: { app: 2-5 } }
---
name: a 32-bit task that leaves a partition for the root cpuset gets capable CPUs alone
since: 3
description: Linux 6.1 gives any task that returns to the root the partitions' CPUs too.
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: { within: 2-5 } } }
---
name: a restore keeps off a partition that was made meanwhile
since: 3
covers: [execve.restore]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-4 }
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /rt, cpus: "1,4", partition: root }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "0,2-3" } }
