name: Linux 6.12, a deadline task on an isolated CPU does not stop a suspend
topology: { cpus: 4, aarch32: 0-3, cmdline: 'isolcpus=1' }
events:
  - spawn: app
    expect: { affinity: { app: "0,2-3" } }
  - sched_setaffinity: { task: app, cpus: 1 }
    expect: { affinity: { app: 1 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 1 } }
  - suspend:
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: null, online: 0-3 } }
  - offline: 3
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: null, online: 0-2 } }
  - online: 3
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: null, online: 0-3 } }
---
name: Linux 6.12, ten deadline tasks do not stop a suspend
topology: { cpus: 4, aarch32: 0-3, cmdline: 'isolcpus=1' }
events:
  - spawn: t0
    expect: { affinity: { t0: "0,2-3" } }
  - sched_setattr: { task: t0, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3" } }
  - spawn: t1
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3" } }
  - sched_setattr: { task: t1, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3" } }
  - spawn: t2
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3" } }
  - sched_setattr: { task: t2, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3" } }
  - spawn: t3
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3" } }
  - sched_setattr: { task: t3, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3" } }
  - spawn: t4
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3" } }
  - sched_setattr: { task: t4, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3" } }
  - spawn: t5
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3" } }
  - sched_setattr: { task: t5, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3" } }
  - spawn: t6
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3" } }
  - sched_setattr: { task: t6, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3" } }
  - spawn: t7
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3" } }
  - sched_setattr: { task: t7, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3" } }
  - spawn: t8
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3" } }
  - sched_setattr: { task: t8, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3" } }
  - spawn: t9
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3", t9: "0,2-3" } }
  - sched_setattr: { task: t9, policy: SCHED_DEADLINE }
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3", t9: "0,2-3" } }
  - suspend:
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3", t9: "0,2-3" }, sysfs: { aarch32_el0: null, online: 0-3 } }
  - offline: 3
    expect: { affinity: { t0: "0,2", t1: "0,2", t2: "0,2", t3: "0,2", t4: "0,2", t5: "0,2", t6: "0,2", t7: "0,2", t8: "0,2", t9: "0,2" }, sysfs: { aarch32_el0: null, online: 0-2 } }
  - online: 3
    expect: { affinity: { t0: "0,2-3", t1: "0,2-3", t2: "0,2-3", t3: "0,2-3", t4: "0,2-3", t5: "0,2-3", t6: "0,2-3", t7: "0,2-3", t8: "0,2-3", t9: "0,2-3" }, sysfs: { aarch32_el0: null, online: 0-3 } }
---
name: Linux 6.12, a 32-bit deadline task alone on the highest CPU does not stop a suspend
topology: { cpus: 4, aarch32: 2-3, cmdline: 'allow_mismatched_32bit_el0' }
events:
  - cpuset: { path: /rt, cpus: 3, partition: root }
    expect: { cpusets: { /rt: { cpus: 3, effective: 3 } } }
  - spawn: app
    expect: { affinity: { app: 0-2 } }
  - attach: { task: app, cpuset: /rt }
    expect: { affinity: { app: 3 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 3 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 3 }, bits: { app: 32 }, override_warning: true }
  - suspend:
    expect: { affinity: { app: 3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /rt: { cpus: 3, effective: 3 } } }
  - offline: 3
    expect: { errno: EBUSY, affinity: { app: 3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /rt: { cpus: 3, effective: 3 } } }
  - online: 3
    expect: { affinity: { app: 3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /rt: { cpus: 3, effective: 3 } } }
