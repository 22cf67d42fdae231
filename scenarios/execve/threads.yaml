name: a thread starts with the narrowed mask and restores the saved one
since: 2
description: A thread is made as a child is, so it has the saved mask too.
covers: [execve.saved-over-fork, compat.same-otherwise]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: worker }
    expect: { affinity: { app: 2, worker: 2 }, bits: { worker: 32 }, hwcaps: { worker: [vfp, neon] } }
    covers: [compat.same-otherwise]
  - execve: { task: worker, bits: 64 }
    expect: { affinity: { app: null, worker: 1-2 }, bits: { worker: 64 } }
    covers: [execve.saved-over-fork]
---
name: a 32-bit execve narrows the mask of the thread that makes it
since: 2
covers: [execve.narrow, execve.restore]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - clone: { task: app, thread: worker }
  - clone: { task: worker, thread: idler }
  - sched_setaffinity: { task: app, cpus: "0,2" }
  - sched_setaffinity: { task: worker, cpus: "1,3" }
  - execve: { task: worker, bits: 32 }
    expect: { affinity: { app: null, idler: null, worker: 3 } }
    covers: [execve.narrow]
  - execve: { task: worker, bits: 64 }
    expect: { affinity: { worker: "1,3" } }
    covers: [execve.restore]
---
name: one thread's request leaves another's masks alone
since: 2
covers: [setaffinity.filter, setaffinity.drops-saved]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: worker }
  - sched_setaffinity: { task: worker, cpus: "0,3" }
    expect: { affinity: { app: 2, worker: 3 } }
    covers: [setaffinity.filter]
  - exit: worker
    expect: { affinity: { app: 2, worker: null } }
    covers: [setaffinity.filter]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-2 } }
    covers: [setaffinity.drops-saved]
---
name: a move takes every thread of a 32-bit process to the capable CPUs of its cpuset
since: 2
covers: [compat.same-otherwise]
tags: [cpuset]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v2, v1]
events:
  - cpuset: { path: /a, cpus: 0-3 }
  - spawn: app
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - clone: { task: app, thread: worker }
  - attach: { task: worker, cpuset: /a }
    expect:
      affinity: { app: 2-3, worker: 2-3, kid: 2-5 }
      attached: { app: /a, worker: /a, kid: / }
      bits: { app: 32, worker: 32 }
      cpusets: { /a: { cpus: 0-3, effective: 0-3 } }
  - exit: app
    expect: { affinity: { app: null, worker: 2-3 }, attached: { worker: /a } }
---
name: every thread leaves a cpuset whose capable CPU goes offline
since: 2
covers: [cpuset.escape-on-offline, cpuset.unchanged]
tags: [cpuset, hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /a, cpus: "0,3" }
  - spawn: app
  - spawn: native
  - execve: { task: app, bits: 32 }
  - clone: { task: app, thread: worker }
  - attach: { task: app, cpuset: /a }
  - attach: { task: native, cpuset: /a }
  - offline: 3
    expect:
      affinity: { app: 2, worker: 2, native: 0 }
      attached: { app: /a, worker: /a, native: /a }
      cpusets: { /a: { cpus: "0,3", effective: 0 } }
---
name: a refused 32-bit execve ends no thread
since: 2
covers: [boot.execve-refused]
topology:
  cpus: 4
  aarch32: 2-3
events:
  - spawn: app
  - clone: { task: app, thread: worker }
  - sched_setaffinity: { task: worker, cpus: 1-2 }
  - execve: { task: worker, bits: 32 }
    expect: { errno: ENOEXEC, affinity: { app: 0-3, worker: 1-2 }, bits: { app: 64, worker: 64 } }
