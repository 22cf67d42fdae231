name: the saved mask passes to a child and outlives a 32-bit execve
covers: [execve.saved-over-fork, execve.saved-over-execve]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
    expect: { affinity: { kid: 2 } }
    covers: [execve.saved-over-fork]
  - execve: { task: kid, bits: 32 }
    expect: { affinity: { kid: 2 } }
    covers: [execve.saved-over-execve]
  - execve: { task: kid, bits: 64 }
    expect: { affinity: { kid: 1-2, app: 2 } }
---
name: the saved mask reaches a grandchild whose forebears have exited
covers: [execve.saved-over-fork]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "0,3" }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - exit: app
  - fork: { task: kid, child: grandkid }
  - exit: kid
  - execve: { task: grandkid, bits: 64 }
    expect: { affinity: { grandkid: "0,3" } }
---
name: parent and child each restore their own copy
covers: [execve.saved-over-fork, execve.saved-used-once]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0-2 }
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: kid }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-2, kid: 2 } }
    covers: [execve.saved-over-fork]
  - execve: { task: kid, bits: 64 }
    expect: { affinity: { app: 0-2, kid: 0-2 } }
---
name: a request drops the saved mask for later children only
covers: [execve.saved-over-fork, setaffinity.drops-saved]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - fork: { task: app, child: elder }
  - sched_setaffinity: { task: app, cpus: 3 }
  - fork: { task: app, child: younger }
  - execve: { task: elder, bits: 64 }
    expect: { affinity: { elder: 0-3 } }
    covers: [execve.saved-over-fork]
  - execve: { task: younger, bits: 64 }
    expect: { affinity: { younger: 3 } }
    covers: [setaffinity.drops-saved]
---
name: a chain of 32-bit programs keeps the mask saved by the first
covers: [execve.saved-over-execve]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-3 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 1-3 } }
---
name: a further 32-bit execve does not add a CPU that was detected meanwhile
covers: [execve.saved-over-execve, execve.narrow]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - online: 3
    assume: { affinity: { app: 1 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 1 } }
    covers: [execve.narrow]
---
name: a further 32-bit execve does not revive a dropped mask
covers: [execve.saved-over-execve, setaffinity.drops-saved]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
  - sched_setaffinity: { task: app, cpus: 3 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 3 } }
    covers: [setaffinity.drops-saved]
