name: in a root domain of capable CPUs a deadline task can execve a 32-bit program
covers: [deadline.own-root-domain]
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
    expect: { affinity: { app: 2-3 }, bits: { app: 32 } }
---
name: a cgroup v1 root domain of capable CPUs admits a 32-bit task
covers: [deadline.own-root-domain]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /rt, cpus: 2-3 }
  - cpuset: { path: /rest, cpus: 0-1 }
  - cpuset: { path: /, sched_load_balance: 0 }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - execve: { task: app, bits: 32 }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 2-3 } }
---
name: a partition of one capable CPU admits a 32-bit task
covers: [deadline.own-root-domain]
tags: [cpuset, deadline]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 3, partition: root }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /rt }
    assume: { affinity: { app: 3 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 3 } }
---
name: each deadline task is judged by its own root domain
covers: [deadline.own-root-domain, deadline.execve-refused]
tags: [cpuset, deadline]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /capable, cpus: 4-5 }
  - cpuset: { path: /mixed, cpus: 0-3 }
  - cpuset: { path: /, sched_load_balance: 0 }
  - spawn: inside
  - attach: { task: inside, cpuset: /capable }
  - sched_setattr: { task: inside, policy: SCHED_DEADLINE }
  - spawn: outside
  - attach: { task: outside, cpuset: /mixed }
  - sched_setattr: { task: outside, policy: SCHED_DEADLINE }
  - execve: { task: outside, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [deadline.execve-refused]
  - execve: { task: inside, bits: 32 }
    expect: { bits: { inside: 32, outside: 64 }, affinity: { inside: 4-5 } }
    covers: [deadline.own-root-domain]
---
name: a partition admits no 32-bit task from outside it
covers: [deadline.own-root-domain, deadline.admission-refused]
tags: [cpuset, deadline]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
    assume: { affinity: { app: 2-3 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
---
name: a partition that is dissolved admits 32-bit tasks no longer
covers: [deadline.own-root-domain, deadline.admission-refused]
tags: [cpuset, deadline]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /rt }
  - cpuset: { path: /rt, partition: member }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { errno: any }
    covers: [deadline.admission-refused]
