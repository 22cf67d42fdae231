name: a child that is born into a cpuset gets the CPUs of it that its width can use
covers: [compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /job, cpus: 1-2 }
  - spawn: launcher
  - fork: { task: launcher, child: native, cpuset: /job }
    assume: { errno: 0, affinity: { native: 1-2 } }
  - execve: { task: launcher, bits: 32 }
  - fork: { task: launcher, child: compat, cpuset: /job }
    expect: { affinity: { launcher: 2-3, compat: 2 }, attached: { launcher: /, compat: /job } }
---
name: a 32-bit child that is born into a cpuset with no capable CPU runs outside it
covers: [compat.same-otherwise, cpuset.unchanged]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /apps, cpus: 0-3 }
  - cpuset: { path: /apps/little, cpus: 0-1 }
  - spawn: launcher
  - execve: { task: launcher, bits: 32 }
  - fork: { task: launcher, child: job, cpuset: /apps/little }
    assume: { errno: 0 }
    expect: { affinity: { job: { within: 2-5 } }, cpusets: { /apps/little: { cpus: 0-1, effective: 0-1 } } }
---
name: a 32-bit child that is born into the root cpuset gets only capable CPUs
covers: [compat.same-otherwise]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /job, cpus: 1-3 }
  - spawn: launcher
  - attach: { task: launcher, cpuset: /job }
  - execve: { task: launcher, bits: 32 }
  - fork: { task: launcher, child: daemon, cpuset: / }
    assume: { errno: 0 }
    expect: { affinity: { daemon: 2-3 }, attached: { daemon: / } }
---
name: a child that is born into a cpuset has the saved mask
covers: [execve.saved-over-fork]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /job, cpus: 1-3 }
  - spawn: launcher
  - sched_setaffinity: { task: launcher, cpus: 1-2 }
  - execve: { task: launcher, bits: 32 }
  - fork: { task: launcher, child: job, cpuset: /job }
    assume: { errno: 0 }
  - execve: { task: job, bits: 64 }
    expect: { affinity: { launcher: 2, job: 1-2 } }
---
name: the walk of a child starts at the cpuset that it was born into
covers: [cpuset.escape-on-execve]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /apps, cpus: 0-3 }
  - cpuset: { path: /apps/little, cpus: 0-1 }
  - spawn: launcher
  - sched_setaffinity: { task: launcher, cpus: 0-1 }
  - fork: { task: launcher, child: job, cpuset: /apps/little }
    assume: { errno: 0, affinity: { job: 0-1 } }
  - execve: { task: job, bits: 32 }
    expect: { affinity: { launcher: 0-1, job: 2-3 } }
