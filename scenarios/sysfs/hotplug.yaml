name: a late capable CPU is added, and never removed
covers: [sysfs.grows, sysfs.never-shrinks]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - expect: { sysfs: { aarch32_el0: 1, online: 0-1 } }
    covers: [sysfs.grows]
  - online: 3
    expect: { sysfs: { aarch32_el0: "1,3" } }
    covers: [sysfs.grows]
  - offline: 3
    expect: { sysfs: { aarch32_el0: "1,3", online: 0-1 } }
    covers: [sysfs.never-shrinks]
---
name: the file starts empty and fills as capable CPUs are detected
covers: [sysfs.grows]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - expect: { sysfs: { aarch32_el0: "" } }
  - online: 3
    expect: { sysfs: { aarch32_el0: 3 } }
  - online: 2
    expect: { sysfs: { aarch32_el0: 2-3 } }
---
name: a 64-bit-only CPU that returns is still not listed
covers: [sysfs.lists, sysfs.grows]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 1
  - online: 1
    expect: { sysfs: { aarch32_el0: 2-3, online: 0-3 } }
---
name: CPUs detected at boot stay listed while they are offline
covers: [sysfs.never-shrinks]
tags: [hotplug]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 5
    expect: { sysfs: { aarch32_el0: 2-5, offline: 5 } }
  - offline: 3
    expect: { sysfs: { aarch32_el0: 2-5, offline: "3,5" } }
  - online: 5
    expect: { sysfs: { aarch32_el0: 2-5, offline: 3 } }
---
name: suspend neither forgets an offline CPU nor detects a new one
covers: [sysfs.never-shrinks, sysfs.grows, hotplug.suspend]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 1-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
  - offline: 3
  - suspend: null
    expect: { sysfs: { aarch32_el0: "1,3", online: 0-1 } }
    covers: [sysfs.never-shrinks, sysfs.grows, hotplug.suspend]
