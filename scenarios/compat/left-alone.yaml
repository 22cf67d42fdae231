name: an execve of either width leaves a deadline task a deadline task
since: 2
covers: [compat.same-otherwise, deadline.own-root-domain]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { policy: { app: SCHED_DEADLINE }, bits: { app: 32 }, attached: { app: /rt } }
  - fork: { task: app, child: kid }
    assume: { errno: any }
    expect: { affinity: { app: 2-3, kid: null } }
    covers: [compat.same-otherwise]
  - execve: { task: app, bits: 64 }
    expect: { policy: { app: SCHED_DEADLINE }, bits: { app: 64 }, attached: { app: /rt } }
    covers: [compat.same-otherwise]
---
name: a 32-bit deadline task stays one until it asks not to be
since: 2
covers: [compat.same-otherwise, deadline.admission-off]
tags: [cpuset, hotplug, deadline]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - cpuset: { path: /a, cpus: 1-4 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: &deadline { policy: { app: SCHED_DEADLINE }, bits: { app: 32 } }
  - attach: { task: app, cpuset: /a }
    expect: *deadline
  - sched_setaffinity: { task: app, cpus: "1,3-4" }
    expect: *deadline
  - offline: 4
    expect: *deadline
  - sched_setattr: { task: app, policy: SCHED_OTHER }
    expect: { policy: { app: SCHED_OTHER }, bits: { app: 32 }, attached: { app: /a } }
---
name: a refused execve leaves a deadline task and its threads as they were
since: 2
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - clone: { task: app, thread: worker }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect:
      errno: ENOEXEC
      affinity: { app: 0-3, worker: 0-3 }
      bits: { app: 64, worker: 64 }
      policy: { app: SCHED_DEADLINE, worker: SCHED_OTHER }
      override_warning: false
  - execve: { task: worker, bits: 32 }
    expect: { affinity: { app: null, worker: 2-3 }, policy: { worker: SCHED_OTHER } }
---
name: a refused execve keeps the saved mask
since: 2
covers: [deadline.execve-refused, execve.restore]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sysctl: { kernel.sched_rt_runtime_us: 950000 }
    assume: { errno: 0 }
  - execve: { task: app, bits: 32 }
    assume: { errno: ENOEXEC }
    expect: { affinity: { app: 2-3 }, bits: { app: 32 } }
    covers: [deadline.execve-refused]
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-3 } }
    covers: [execve.restore]
---
name: calls that are refused keep both masks
since: 2
covers: [execve.restore, compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /empty }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /empty }
    assume: { errno: any }
    expect: { affinity: { app: 2 }, attached: { app: / } }
    covers: [compat.same-otherwise]
  - sysctl: { kernel.sched_rt_runtime_us: 2000000 }
    assume: { errno: any }
    expect: { affinity: { app: 2 } }
    covers: [compat.same-otherwise]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [execve.restore]
---
name: a refused offline and a refused admission keep both masks
since: 2
covers: [execve.restore, hotplug.first-cpu-pinned, deadline.admission-refused]
tags: [cpuset, hotplug, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-2 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - offline: 2
    expect:
      errno: EPERM
      affinity: { app: 2 }
      sysfs: { online: 0-3, aarch32_el0: 2-3 }
      cpusets: { /a: { cpus: 0-2, effective: 0-2 } }
    covers: [hotplug.first-cpu-pinned]
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any, affinity: { app: 2 }, policy: { app: SCHED_OTHER }, bits: { app: 32 } }
    covers: [deadline.admission-refused]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 }, attached: { app: /a } }
    covers: [execve.restore]
---
name: events that are not about a task leave its masks, width and cpuset alone
since: 2
covers: [compat.same-otherwise, execve.restore]
tags: [cpuset, hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-4 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
  - sched_setaffinity: { task: app, cpus: "1,3" }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
    expect: { attached: { kid: /a }, policy: { kid: SCHED_OTHER }, hwcaps: { kid: [vfp, neon] } }
    covers: &compat [compat.same-otherwise]
  - execve: { task: kid, bits: 64 }
    expect: &unchanged
      affinity: { app: 3 }
      bits: { app: 32 }
      policy: { app: SCHED_OTHER }
      attached: { app: /a }
      cpusets: { /a: { cpus: 0-4, effective: 0-4 } }
      sysfs: { aarch32_el0: 2-5 }
    covers: *compat
  - { cpuset: { path: /b, cpus: 5 }, expect: *unchanged, covers: *compat }
  - { attach: { task: kid, cpuset: /b }, expect: *unchanged, covers: *compat }
  - { exit: kid, expect: *unchanged, covers: *compat }
  - { spawn: other, expect: *unchanged, covers: *compat }
  - { offline: 5, expect: *unchanged, covers: *compat }
  - { online: 5, expect: *unchanged, covers: *compat }
  - { sysctl: { kernel.sched_rt_runtime_us: -1 }, expect: *unchanged, covers: *compat }
  - { personality: { task: app, persona: PER_LINUX32 }, expect: *unchanged, covers: *compat }
  - { personality: { task: app, persona: PER_LINUX }, expect: *unchanged, covers: *compat }
  - { sched_setattr: { task: app, policy: SCHED_OTHER }, expect: *unchanged, covers: *compat }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "1,3" }, attached: { app: /a } }
    covers: [execve.restore]
---
name: a task that leaves its cpuset's CPUs stays in the cpuset
since: 2
covers: [cpuset.unchanged]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-1 }
  - spawn: app
  - spawn: native
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - execve: { task: app, bits: 32 }
    expect: { attached: { app: /a }, affinity: { native: 0-1 }, sysfs: { online: 0-3 } }
  - fork: { task: app, child: kid }
    expect: { attached: { kid: /a }, cpusets: { /a: { cpus: 0-1, effective: 0-1 } } }
---
name: a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written
since: 2
description: A move need not widen a mask. If it widens the 64-bit task's, it must widen the other's too.
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 4-5 }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - cpuset: { path: /a, cpus: 0-3 }
    expect: { affinity: { app: 2-3, native: 0-3 }, cpusets: { /a: { cpus: 0-3, effective: 0-3 } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: { one_of: [2-3, 2-5] }, native: 0-3 }, attached: { app: /, native: /a } }
  - attach: { task: native, cpuset: / }
    assume: { affinity: { native: 0-5 } }
    expect: { affinity: { app: 2-5 } }
