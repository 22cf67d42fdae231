name: the saved mask is used once
covers: [execve.saved-used-once]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 2-3 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2 } }
  - attach: { task: app, cpuset: / }
    assume: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
---
name: a restored mask is not restored again after a move
covers: [execve.saved-used-once]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 1-3 }
  - spawn: app
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 1-3 } }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-3 } }
  - attach: { task: app, cpuset: / }
    assume: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
---
name: a restore that changes nothing drops the saved mask
covers: [execve.saved-used-once]
tags: [cpuset]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 2 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2 } }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 } }
---
name: a restore that fails drops the saved mask
covers: [execve.saved-used-once, execve.restore-may-fail]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: 4-5 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - attach: { task: app, cpuset: /a }
    assume: { affinity: { app: 4-5 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 4-5 } }
    covers: [execve.restore-may-fail]
  - attach: { task: app, cpuset: / }
    assume: { affinity: { app: 0-5 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-5 } }
    covers: [execve.saved-used-once]
