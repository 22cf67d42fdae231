name: a walk saves no mask, although the mask has a capable CPU that is offline
since: 3
description: Only step 1 saves a mask. An offline CPU does not count in it, so step 2 decides and leaves nothing to restore.
covers: [execve.walk, execve.restore]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "0,3" }
  - offline: 3
    assume: { affinity: { app: 0 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
    covers: [execve.walk]
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 2 } }
    covers: [execve.restore]
