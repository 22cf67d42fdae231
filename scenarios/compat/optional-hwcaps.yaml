name: a 32-bit program has the optional features although CPU 0 is 64-bit-only
since: 3
description: Without AT_HWCAP2, a program falls back to software for its hashes and checksums.
covers: [compat.same-otherwise]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps_lost: false }
  - fork: { task: app, child: kid }
    expect: { hwcaps_lost: false }
---
name: a 32-bit program has the optional features although the first capable CPU came late
since: 3
covers: [compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 2
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps_lost: false }
---
name: a 32-bit program has the optional features before and after a late 64-bit-only CPU
since: 3
covers: [compat.same-otherwise]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - spawn: app
  - execve: { task: app, bits: 32 }
    expect: { hwcaps_lost: false }
  - online: 2
  - execve: { task: app, bits: 32 }
    expect: { hwcaps_lost: false }
