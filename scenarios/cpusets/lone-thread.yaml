name: a 32-bit thread that is moved alone follows its own cpuset
covers: [compat.same-otherwise, setaffinity.filter]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /audio, cpus: 1-2 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: mixer }
  - attach: { task: mixer, cpuset: /audio, via: tasks }
    expect: { affinity: { app: 2-3, mixer: 2 }, attached: { app: /, mixer: /audio } }
    covers: [compat.same-otherwise]
  - cpuset: { path: /audio, cpus: "0,3" }
    expect: { affinity: { app: 2-3, mixer: 3 } }
    covers: [compat.same-otherwise]
  - sched_setaffinity: { task: mixer, cpus: 0-2 }
    expect: { errno: EINVAL, affinity: { mixer: 3 } }
    covers: [setaffinity.filter]
  - attach: { task: mixer, cpuset: /, via: tasks }
    expect: { affinity: { app: 2-3, mixer: { within: 2-3 } } }
    covers: [compat.same-otherwise]
---
name: the walk of a thread starts at its own cpuset, and not at its leader's
covers: [cpuset.escape-on-execve]
tags: [cpuset]
since: 3
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top, cpus: 4-5 }
  - cpuset: { path: /apps, cpus: 0-3 }
  - cpuset: { path: /apps/little, cpus: 0-1 }
  - spawn: app
  - clone: { task: app, thread: worker }
  - attach: { task: app, cpuset: /top, via: tasks }
  - sched_setaffinity: { task: worker, cpus: 0-1 }
  - attach: { task: worker, cpuset: /apps/little, via: tasks }
  - execve: { task: worker, bits: 32 }
    expect: { affinity: { app: null, worker: 2-3 }, attached: { worker: /apps/little } }
---
name: a thread that is moved alone gets back what its own cpuset allows of the saved mask
covers: [execve.restore]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /top, cpus: 3 }
  - cpuset: { path: /audio, cpus: 0-2 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: mixer }
  - attach: { task: mixer, cpuset: /audio, via: tasks }
  - attach: { task: app, cpuset: /top, via: tasks }
    expect: { affinity: { app: 3, mixer: 2 } }
  - execve: { task: mixer, bits: 64 }
    expect: { affinity: { mixer: 1-2 } }
---
name: a 32-bit thread that is moved alone to a cpuset with no capable CPU runs outside it
covers: [compat.same-otherwise, cpuset.unchanged]
tags: [cpuset]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
  cgroup: v1
events:
  - cpuset: { path: /little, cpus: 0-1 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: worker }
  - attach: { task: worker, cpuset: /little, via: tasks }
    assume: { errno: 0 }
    expect: { affinity: { app: 2-3, worker: { within: 2-3 } }, cpusets: { /little: { cpus: 0-1 } } }
