name: a deadline task cannot execve a 32-bit program
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64 }, affinity: { app: 0-3 } }
---
name: with admission control off a deadline task can execve a 32-bit program
covers: [deadline.execve-refused, deadline.admission-off]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { bits: { app: 32 }, affinity: { app: 2-3 } }
---
name: a root domain with one 64-bit-only CPU refuses the execve
covers: [deadline.execve-refused]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 1-2, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
---
name: a deadline task can execve a 64-bit program and stays a deadline task
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
---
name: the root domain decides the refusal, not the mask
covers: [deadline.execve-refused]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 2-3 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - attach: { task: app, cpuset: /a }
    assume: { errno: 0, affinity: { app: 2-3 } }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64 } }
---
name: the refusal lasts until the last 64-bit-only CPU has left the root domain
covers: [deadline.execve-refused]
tags: [hotplug, deadline]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 3
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
  - offline: 2
    assume: { errno: 0 }
  - execve: { task: app, bits: 32 }
    expect: { bits: { app: 32 }, affinity: { app: 0-1 } }
---
name: admission control counts as it stands at execve, not at admission
covers: [deadline.execve-refused, deadline.admission-off]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sysctl: { kernel.sched_rt_runtime_us: 950000 }
    assume: { errno: 0 }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [deadline.execve-refused]
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - execve: { task: app, bits: 32 }
    expect: { bits: { app: 32 } }
    covers: [deadline.admission-off]
