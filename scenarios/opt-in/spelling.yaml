name: the opt-in may be written with dashes and a value, as any kernel parameter
since: 2
covers: [boot.opt-in]
topology:
  cpus: 2
  aarch32: 1
  cmdline: quiet allow-mismatched-32bit-el0=1 nokaslr
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: 1 } }
---
name: a parameter that only contains the opt-in's name is no opt-in
since: 2
covers: [boot.execve-refused, sysfs.absent]
topology:
  cpus: 2
  aarch32: 1
  cmdline: vendor.allow_mismatched_32bit_el0 note=allow_mismatched_32bit_el0 allow_mismatched_32bit_el0_on_big_cores
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, sysfs: { aarch32_el0: null } }
