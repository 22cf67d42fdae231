name: without the opt-in a mismatched machine runs no 32-bit program
covers: [boot.execve-refused, boot.personality-refused, sysfs.absent]
tags: [smoke]
topology:
  cpus: 4
  aarch32: 2-3
events:
  - spawn: app
    expect: { sysfs: { aarch32_el0: null } }
    covers: [sysfs.absent]
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64 }, affinity: { app: 0-3 } }
    covers: [boot.execve-refused]
  - personality: { task: app, persona: PER_LINUX32 }
    # The document names no errno. Success fails the scenario, and any error but Linux's skips it.
    assume: { errno: { one_of: [0, EINVAL] } }
    expect: { errno: EINVAL }
    covers: [boot.personality-refused]
---
name: a capable boot CPU does not make up for the missing opt-in
covers: [boot.execve-refused, boot.personality-refused]
topology:
  cpus: 4
  aarch32: 0-1
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64 } }
    covers: [boot.execve-refused]
  - personality: { task: app, persona: PER_LINUX32 }
    expect: { errno: any }
    covers: [boot.personality-refused]
---
name: without the opt-in a task pinned to capable CPUs is refused too
covers: [boot.execve-refused]
topology:
  cpus: 4
  aarch32: 2-3
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 2-3 }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, bits: { app: 64 }, affinity: { app: 2-3 } }
---
name: taking the 64-bit-only CPUs offline does not undo a mismatch
covers: [boot.execve-refused, boot.personality-refused]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
events:
  - offline: 2
  - offline: 3
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [boot.execve-refused]
  - personality: { task: app, persona: PER_LINUX32 }
    expect: { errno: any }
    covers: [boot.personality-refused]
---
name: without the opt-in a late capable CPU enables nothing
covers: [boot.execve-refused, boot.personality-refused, sysfs.absent]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: maxcpus=2
events:
  - spawn: app
  - online: 2
    assume: { errno: 0 }
    expect: { sysfs: { aarch32_el0: null } }
    covers: [sysfs.absent]
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC }
    covers: [boot.execve-refused]
  - personality: { task: app, persona: PER_LINUX32 }
    expect: { errno: any }
    covers: [boot.personality-refused]
---
name: a mismatch does not get in the way of 64-bit programs
covers: [boot.execve-refused, boot.personality-refused]
topology:
  cpus: 4
  aarch32: 2-3
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - personality: { task: app, persona: PER_LINUX }
    covers: [boot.personality-refused]
  - execve: { task: app, bits: 64 }
    expect: { bits: { app: 64 }, affinity: { app: 1-2 } }
    covers: [boot.execve-refused]
---
name: a uniform machine grants PER_LINUX32 without the opt-in
covers: [boot.personality-refused]
topology:
  cpus: 4
  aarch32: 0-3
events:
  - spawn: app
  - personality: { task: app, persona: PER_LINUX32 }
    expect: { errno: 0 }
---
name: a flag beside PER_LINUX32 does not get it past the refusal
since: 3
covers: [boot.personality-refused]
topology:
  cpus: 4
  aarch32: 2-3
events:
  - spawn: app
  - personality: { task: app, persona: PER_LINUX32_3GB }
    expect: { errno: any }
