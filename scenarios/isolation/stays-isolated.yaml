name: the opt-in leaves isolated CPUs isolated
since: 2
description: Init starts off the isolated CPUs. Its execve has no saved mask to bring back, and nor has its child's.
covers: [execve.restore]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 isolcpus=1
events:
  - spawn: app
    expect: { affinity: { app: "0,2-3" } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "0,2-3" } }
