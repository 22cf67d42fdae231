name: a 32-bit task is not admitted to the default root domain
covers: [deadline.admission-refused]
tags: [smoke, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    # The document names no errno. Success fails the scenario, and any error but Linux's skips it.
    assume: { errno: { one_of: [0, EPERM] } }
    expect: { errno: EPERM }
---
name: with admission control off a 32-bit task is admitted
covers: [deadline.admission-off]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 2-3 } }
---
name: asking for every CPU does not get a 32-bit task admitted
covers: [deadline.admission-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: all }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any, affinity: { app: 2-3 } }
---
name: a cpuset of capable CPUs is no root domain of its own
covers: [deadline.admission-refused, deadline.own-root-domain]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 2-3 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
---
name: a refused task is admitted once it runs a 64-bit program
covers: [deadline.admission-refused, execve.restore]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
    covers: [execve.restore]
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: 0 }
    covers: [deadline.admission-refused]
---
name: only -1 turns admission control off, and only until the next write
covers: [deadline.admission-refused, deadline.admission-off]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sysctl: { kernel.sched_rt_runtime_us: 990000 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - sysctl: { kernel.sched_rt_runtime_us: 950000 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
---
name: with admission control off a 32-bit deadline task still keeps to capable CPUs
covers: [deadline.admission-off, setaffinity.filter]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    covers: [deadline.admission-off]
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { affinity: { app: 2 } }
    covers: [setaffinity.filter]
---
name: a uniform machine admits 32-bit deadline tasks either way round
covers: [deadline.admission-refused, deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 0-3
events:
  - spawn: first
  - execve: { task: first, bits: 32 }
  - sched_setattr: { task: first, policy: SCHED_DEADLINE }
    expect: { errno: 0 }
    covers: [deadline.admission-refused]
  - spawn: second
  - sched_setattr: { task: second, policy: SCHED_DEADLINE }
  - execve: { task: second, bits: 32 }
    expect: { bits: { second: 32 }, affinity: { second: 0-3 } }
    covers: [deadline.execve-refused]
