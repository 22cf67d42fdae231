name: a CPU that leaves the root domain during execve causes a warning
covers: [deadline.concurrent-offline]
tags: [cpuset, hotplug, deadline, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 4-5, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32, during: { offline: 5 } }
    expect: { affinity: { app: 4 }, bits: { app: 32 }, override_warning: true }
---
name: a root domain that empties during execve sends its task up the hierarchy
covers: [deadline.concurrent-offline, execve.walk]
tags: [cpuset, hotplug, deadline, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - cpuset: { path: /rt, cpus: 5, partition: root }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32, during: { offline: 5 } }
    assume: { sysfs: { online: 0-4 } }
    expect: { affinity: { app: 2-4 }, override_warning: true }
---
name: a CPU that leaves a cgroup v1 root domain during execve causes a warning
covers: [deadline.concurrent-offline]
tags: [cpuset, hotplug, deadline, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
  cgroup: [v1, v1+cpuset_v2_mode]
events:
  - cpuset: { path: /rt, cpus: 3-5 }
  - cpuset: { path: /rest, cpus: 0-2 }
  - cpuset: { path: /, sched_load_balance: 0 }
  - spawn: app
  - attach: { task: app, cpuset: /rt }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32, during: { offline: 4 } }
    expect: { affinity: { app: "3,5" }, override_warning: true }
---
name: a CPU that goes offline during execve causes a warning with admission control off
since: 2
covers: [deadline.concurrent-offline]
tags: [hotplug, deadline, injection]
topology:
  cpus: 6
  aarch32: 2-5
  cmdline: allow_mismatched_32bit_el0
events:
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - spawn: app
  - sched_setaffinity: { task: app, cpus: "1,5" }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - execve: { task: app, bits: 32, during: { offline: 5 } }
    expect: { affinity: { app: 2-4 }, policy: { app: SCHED_DEADLINE }, override_warning: true }
