name: a deadline thread is refused the execve although its leader is an ordinary task
since: 3
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - clone: { task: app, thread: worker }
  - sched_setattr: { task: worker, policy: SCHED_DEADLINE }
  - execve: { task: worker, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64, worker: 64 } }
---
name: a deadline task in a mixed root domain is refused although it last ran on a capable CPU
since: 3
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1 }
  - sched_setaffinity: { task: app, cpus: all }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
---
name: the refusals begin when a late 64-bit-only CPU joins the root domain
since: 3
covers: [deadline.execve-refused, deadline.admission-refused]
tags: [hotplug, deadline]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: early
  - execve: { task: early, bits: 32 }
  - online: 3
  - sched_setattr: { task: early, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
  - spawn: app
  - sched_setaffinity: { task: app, cpus: all }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [deadline.execve-refused]
---
name: the opt-in refuses no deadline task on a uniform machine
since: 3
covers: [deadline.execve-refused]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 0-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: first
  - sched_setattr: { task: first, policy: SCHED_DEADLINE }
  - execve: { task: first, bits: 32 }
    expect: { bits: { first: 32 }, affinity: { first: 0-3 } }
---
name: a root domain of 64-bit-only CPUs refuses the execve
since: 3
covers: [deadline.execve-refused]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 1, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, affinity: { app: 1 } }
---
name: a root domain that gains a 64-bit-only CPU refuses the execve from then on
since: 3
covers: [deadline.execve-refused]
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
  - cpuset: { path: /rt, cpus: 1-3 }
    assume: { errno: 0, cpusets: { /: { effective: 0 } } }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
---
name: a 32-bit deadline task may ask for every CPU, and for no less than its root domain
since: 3
covers: [deadline.own-root-domain, setaffinity.filter]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 2-3, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sched_setaffinity: { task: app, cpus: 0-2 }
    expect: { errno: any, affinity: { app: 2-3 } }
  - sched_setaffinity: { task: app, cpus: all }
    expect: { affinity: { app: 2-3 } }
---
name: the refusals hold while a capable CPU is offline
since: 3
covers: [deadline.execve-refused, deadline.admission-refused]
tags: [hotplug, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 3
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [deadline.execve-refused]
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
---
name: a request that the deadline policy refuses keeps the saved mask
since: 3
covers: [setaffinity.drops-saved, execve.restore]
tags: [deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - sysctl: { kernel.sched_rt_runtime_us: 950000 }
    assume: { errno: 0 }
  - sched_setaffinity: { task: app, cpus: 3 }
    assume: { errno: any }
  - sched_setattr: { task: app, policy: SCHED_OTHER }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-3 } }
