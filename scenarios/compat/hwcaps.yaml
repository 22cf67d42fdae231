name: a 32-bit program has floating point although CPU 0 is 64-bit-only
since: 2
description: Programs choose their code by AT_HWCAP, and a hard-float one does not start without VFP.
covers: [compat.same-otherwise]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect:
      hwcaps: { app: [half, thumb, fastmult, vfp, edsp, neon, vfpv3, tls, vfpv4, idiva, idivt, lpae] }
---
name: a 32-bit program keeps floating point when a 64-bit-only CPU comes late
since: 2
covers: [compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: early
  - spawn: late
  - execve: { task: early, bits: 32 }
    expect: { hwcaps: { early: [vfp, neon, vfpv4] } }
  - online: 3
  - execve: { task: late, bits: 32 }
    expect: { hwcaps: { late: [vfp, neon, vfpv4] } }
---
name: a 32-bit program has floating point although the first capable CPU came late
since: 2
covers: [compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps: { app: [vfp, neon, vfpv4] } }
---
name: a 32-bit program has floating point although 64-bit-only CPUs boot after CPU 0
since: 2
covers: [compat.same-otherwise]
topology:
  soc: snapdragon-8-gen-2
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps: { app: [vfp, neon, vfpv4] } }
