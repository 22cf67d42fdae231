name: Linux 7.3, a partition turns valid again beside a member, trace 1
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - offline: 1
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" } }
  - online: 0
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: "0,2-3" }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a, cpus: "0,1", partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-1, effective: 0 } } }
  - cpuset: { path: /a, cpus: "1" }
    expect: { errno: EBUSY, affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-1, effective: 0 } } }
  - cpuset: { path: /a/x, cpus: "1,3", partition: member }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: "1,3", effective: 0 } } }
  - cpuset: { path: /a/x, cpus: "0" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, cpus: "0" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - online: 3
    expect: { affinity: { app: 2-3 }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" }, cpusets: { /a: { cpus: 0, effective: 0 }, /a/x: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, cpus: "2" }
    expect: { affinity: { app: "0,3" }, cpusets: { /a: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a, partition: member }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a/y, cpus: "3", partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/y: { cpus: 3, effective: 2 } } }
  - cpuset: { path: /a/x, partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/x: { cpus: 0, effective: 2 } } }
  - cpuset: { path: /a, cpus: "0,2", partition: root }
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: "0,2", effective: 2 } }, splat: true }
  - expect: { cpusets: { /: { effective: 3 }, /a: { effective: 2 }, /a/x: { effective: 2 }, /a/y: { effective: 2 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 2
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0,1" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 0-1, effective: 0-1 } } }
  - cpuset: { path: /b, cpus: "0,1,3", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: "0-1,3", effective: "0-1,3" } } }
  - cpuset: { path: /a/x, cpus: "1,2", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 1-2, effective: 1 } } }
  - online: 1
    expect: { affinity: { app: 0-3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 0-1, effective: 0-1 }, /b: { cpus: "0-1,3", effective: "0-1,3" }, /a/x: { cpus: 1-2, effective: 1 } } }
  - offline: 1
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" }, cpusets: { /a: { cpus: 0-1, effective: 0 }, /b: { cpus: "0-1,3", effective: "0,3" }, /a/x: { cpus: 1-2, effective: 0 } } }
  - cpuset: { path: /b, cpus: "" }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /b: { cpus: "", effective: "0,2-3" } } }
  - cpuset: { path: /a, cpus: "2,3" }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a: { cpus: 2-3, effective: 2-3 } } }
  - online: 3
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" }, cpusets: { /a: { cpus: 2-3, effective: 2-3 }, /b: { cpus: "", effective: "0,2-3" }, /a/x: { cpus: 1-2, effective: 2 } } }
  - cpuset: { path: /a/y, cpus: "0,1", partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/y: { cpus: 0-1, effective: 2-3 } } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, bits: { app: 32 }, override_warning: false }
  - cpuset: { path: /b, cpus: "3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /b: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /b, partition: member }
    expect: { affinity: { app: 2-3 }, cpusets: { /b: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a/x, cpus: "3", partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 3, effective: 3 } } }
  - online: 3
    expect: { affinity: { app: 2-3 }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" }, cpusets: { /a: { cpus: 2-3, effective: 2-3 }, /b: { cpus: 3, effective: 3 }, /a/x: { cpus: 3, effective: 3 }, /a/y: { cpus: 0-1, effective: 2-3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 2-3, effective: 2 } }, splat: true }
  - expect: { cpusets: { /: { effective: 0 }, /a: { effective: 2 }, /a/x: { effective: 2 }, /a/y: { effective: 2 }, /b: { effective: 0 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 3
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0,2", partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a: { cpus: "0,2", effective: "0,2" } } }
  - cpuset: { path: /a/x, cpus: "3", partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a/x: { cpus: 3, effective: "0,2" } } }
  - online: 1
    expect: { affinity: { app: "1,3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: "0,2", effective: "0,2" }, /a/x: { cpus: 3, effective: "0,2" } } }
  - cpuset: { path: /a, cpus: "2" }
    expect: { affinity: { app: "0-1,3" }, cpusets: { /a: { cpus: 2, effective: 2 } }, splat: true }
  - offline: 0
    expect: { affinity: { app: "1,3" }, sysfs: { aarch32_el0: 2-3, online: 1-3 }, cpusets: { /a: { cpus: 2, effective: 2 }, /a/x: { cpus: 3, effective: "" } } }
  - online: 1
    expect: { affinity: { app: "1,3" }, sysfs: { aarch32_el0: 2-3, online: 1-3 }, cpusets: { /a: { cpus: 2, effective: 2 }, /a/x: { cpus: 3, effective: "" } } }
  - attach: { task: app, cpuset: /a }
    expect: { affinity: { app: 2 } }
  - cpuset: { path: /a/x, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a/x: { cpus: 3, effective: "" } } }
  - cpuset: { path: /a/y, cpus: "0", partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a/y: { cpus: 0, effective: 2 } } }
  - cpuset: { path: /a/y, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a/y: { cpus: 0, effective: 2 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a, cpus: "0,1,3", partition: root }
    expect: { affinity: { app: 1 }, cpusets: { /a: { cpus: "0-1,3", effective: 1 } } }
  - cpuset: { path: /a, cpus: "3" }
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a, cpus: "3", partition: root }
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a, cpus: "1" }
    expect: { affinity: { app: 1 }, cpusets: { /a: { cpus: 1, effective: 1 } } }
  - expect: { cpusets: { /: { effective: 2-3 }, /a: { effective: 1 }, /a/x: { effective: 1 }, /a/y: { effective: "" } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 4
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - online: 3
    expect: { affinity: { app: 0-3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 } }
  - cpuset: { path: /b, cpus: "0,2,3", partition: root }
    expect: { affinity: { app: 1 }, cpusets: { /b: { cpus: "0,2-3", effective: "0,2-3" } } }
  - offline: 3
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: 2-3, online: 0-2 }, cpusets: { /b: { cpus: "0,2-3", effective: "0,2" } } }
  - online: 0
    expect: { affinity: { app: 1 }, sysfs: { aarch32_el0: 2-3, online: 0-2 }, cpusets: { /b: { cpus: "0,2-3", effective: "0,2" } } }
  - cpuset: { path: /a, cpus: "", partition: root }
    expect: { affinity: { app: 1 }, cpusets: { /a: { cpus: "", effective: 1 } } }
  - cpuset: { path: /a, cpus: "0,2,3" }
    expect: { affinity: { app: 1 }, cpusets: { /a: { cpus: "0,2-3", effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "0,2", partition: member }
    expect: { affinity: { app: 1 }, cpusets: { /a/x: { cpus: "0,2", effective: 1 } } }
  - cpuset: { path: /a, cpus: "0,3" }
    expect: { affinity: { app: 1 }, cpusets: { /a: { cpus: "0,3", effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "" }
    expect: { affinity: { app: 1 }, cpusets: { /a/x: { cpus: "", effective: 1 } } }
  - cpuset: { path: /b, cpus: "2" }
    expect: { affinity: { app: 0-1 }, cpusets: { /b: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a/y, cpus: "1,3", partition: root }
    expect: { affinity: { app: 0-1 }, cpusets: { /a/y: { cpus: "1,3", effective: 0 } } }
  - cpuset: { path: /a, cpus: "1,3" }
    expect: { affinity: { app: 0 }, cpusets: { /a: { cpus: "1,3", effective: "" } } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 0 } }
  - offline: 0
    expect: { errno: EBUSY, affinity: { app: 0 }, sysfs: { aarch32_el0: 2-3, online: 0-2 }, cpusets: { /b: { cpus: 2, effective: 2 }, /a: { cpus: "1,3", effective: "" }, /a/x: { cpus: "", effective: "" }, /a/y: { cpus: "1,3", effective: "" } } }
  - cpuset: { path: /a/x, cpus: "" }
    expect: { affinity: { app: 0 }, cpusets: { /a/x: { cpus: "", effective: "" } } }
  - expect: { cpusets: { /: { effective: 0 }, /a: { effective: "" }, /a/x: { effective: "" }, /a/y: { effective: "" }, /b: { effective: 2 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 5
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "1,2,3", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /a/y, cpus: "0,2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/y: { cpus: "0,2", effective: 2 } } }
  - cpuset: { path: /a/x, cpus: "1", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 1, effective: 1 } } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, bits: { app: 32 }, override_warning: false }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 1-3, effective: 2-3 } }, splat: true }
  - cpuset: { path: /b, cpus: "", partition: member }
    expect: { affinity: { app: 2-3 }, cpusets: { /b: { cpus: "", effective: 0 } } }
  - attach: { task: app, cpuset: /a }
    expect: { affinity: { app: 2-3 } }
  - cpuset: { path: /a/x, cpus: "1,2,3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /b, cpus: "2,3", partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /b: { cpus: 2-3, effective: 0 } } }
  - cpuset: { path: /a, cpus: "1" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 1, effective: 1 } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 2-3 } }
  - cpuset: { path: /b, cpus: "0,2" }
    expect: { affinity: { app: 3 }, cpusets: { /b: { cpus: "0,2", effective: "0,2" } } }
  - cpuset: { path: /a/y, cpus: "1,2" }
    expect: { affinity: { app: 3 }, cpusets: { /a/y: { cpus: 1-2, effective: 1 } } }
  - cpuset: { path: /a/y, cpus: "1,2,3", partition: root }
    expect: { affinity: { app: 3 }, cpusets: { /a/y: { cpus: 1-3, effective: 1 } } }
  - expect: { cpusets: { /: { effective: 3 }, /a: { effective: "" }, /a/x: { effective: "" }, /a/y: { effective: 1 }, /b: { effective: "0,2" } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 6
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "1,2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 1-2, effective: 1-2 } } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-3 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /b, cpus: "1,3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: "1,3", effective: "1,3" } } }
  - cpuset: { path: /b, cpus: "1,2,3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 1-3, effective: 1-3 } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, bits: { app: 32 }, override_warning: false }
  - cpuset: { path: /a, cpus: "0,1,3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: "0-1,3", effective: "0-1,3" } } }
  - cpuset: { path: /a/x, cpus: "0", partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a/y, cpus: "2,3", partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/y: { cpus: 2-3, effective: 3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: "0-1,3", effective: "1,3" } }, splat: true }
  - cpuset: { path: /a/x, cpus: "1,2,3" }
    expect: { affinity: { app: 2 }, cpusets: { /a/x: { cpus: 1-3, effective: 1 } } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 2 } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: "0-1,3", effective: "0,3" } } }
  - cpuset: { path: /b, partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /b: { cpus: 1-3, effective: 2 } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 2 } }
  - expect: { cpusets: { /: { effective: 2 }, /a: { effective: "0,3" }, /a/x: { effective: 1 }, /a/y: { effective: 3 }, /b: { effective: 2 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 7
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /b, cpus: "3", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /b: { cpus: 3, effective: 0-2 } } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-2 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a/x, cpus: "1", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a/x: { cpus: 1, effective: 3 } } }
  - attach: { task: app, cpuset: /b }
    expect: { affinity: { app: 0-2 } }
  - cpuset: { path: /b, partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /b: { cpus: 3, effective: 0-2 } } }
  - offline: 0
    expect: { affinity: { app: 1-2 }, sysfs: { aarch32_el0: 2-3, online: 1-3 }, cpusets: { /a: { cpus: 3, effective: 3 }, /b: { cpus: 3, effective: 1-2 }, /a/x: { cpus: 1, effective: 3 } } }
  - online: 0
    expect: { affinity: { app: 0-2 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 3, effective: 3 }, /b: { cpus: 3, effective: 0-2 }, /a/x: { cpus: 1, effective: 3 } } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-2 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /b, partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /b: { cpus: 3, effective: 0-2 } } }
  - cpuset: { path: /a/y, cpus: "", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a/y: { cpus: "", effective: 3 } } }
  - cpuset: { path: /a, cpus: "1,2" }
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: 1-2, effective: 2 } }, splat: true }
  - cpuset: { path: /a/x, cpus: "0", partition: member }
    expect: { affinity: { app: 3 }, cpusets: { /a/x: { cpus: 0, effective: 1-2 } } }
  - cpuset: { path: /a, cpus: "2,3" }
    expect: { affinity: { app: 0-1 }, cpusets: { /a: { cpus: 2-3, effective: 2-3 } } }
  - expect: { cpusets: { /: { effective: 0-1 }, /a: { effective: 2-3 }, /a/x: { effective: 2-3 }, /a/y: { effective: 2-3 }, /b: { effective: 0-1 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 8
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "1,2,3", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /a/x, cpus: "3", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a, cpus: "0,1,2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 0-2, effective: 0-2 } } }
  - online: 3
    expect: { affinity: { app: 0-3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 0-2, effective: 0-2 }, /a/x: { cpus: 3, effective: 0-2 } } }
  - cpuset: { path: /a/y, cpus: "0,2", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/y: { cpus: "0,2", effective: "0,2" } } }
  - cpuset: { path: /a, cpus: "0,2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: "0,2", effective: "0,2" } } }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, affinity: { app: 0-3 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a, partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: "0,2", effective: "0,2" } } }
  - execve: { task: app, bits: 32 }
    expect: { errno: ENOEXEC, affinity: { app: 0-3 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a: { cpus: "0,2", effective: "" } } }
  - online: 3
    expect: { affinity: { app: "1,3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: "0,2", effective: "" }, /a/x: { cpus: 3, effective: "" }, /a/y: { cpus: "0,2", effective: "" } } }
  - cpuset: { path: /b, cpus: "1,3", partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /b: { cpus: "1,3", effective: "1,3" } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a: { cpus: "0,2", effective: "" } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a: { cpus: "0,2", effective: "" } } }
  - expect: { cpusets: { /: { effective: "1,3" }, /a: { effective: "" }, /a/x: { effective: "" }, /a/y: { effective: "" }, /b: { effective: "1,3" } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 9
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "0,1", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 0-1, effective: 0-1 } } }
  - cpuset: { path: /a, cpus: "1,3", partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: "1,3", effective: "1,3" } } }
  - online: 1
    expect: { affinity: { app: 0-3 }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /b: { cpus: 0-1, effective: 0-1 }, /a: { cpus: "1,3", effective: "1,3" } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a/x, cpus: "0,1,2", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 0-2, effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "1,2,3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 1-3, effective: "1,3" } } }
  - cpuset: { path: /a, cpus: "2,3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 2-3, effective: 2-3 } } }
  - cpuset: { path: /a/x, cpus: "2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 2, effective: 2 } } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a/y, cpus: "", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/y: { cpus: "", effective: 2-3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 0-1 }, cpusets: { /a: { cpus: 2-3, effective: 3 } }, splat: true }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-1 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a/x, cpus: "1,2" }
    expect: { affinity: { app: 0-1 }, cpusets: { /a/x: { cpus: 1-2, effective: 2 } } }
  - cpuset: { path: /a, cpus: "0,3" }
    expect: { affinity: { app: 1-2 }, cpusets: { /a: { cpus: "0,3", effective: "0,3" } } }
  - offline: 3
    expect: { affinity: { app: 1-2 }, sysfs: { aarch32_el0: 2-3, online: 0-2 }, cpusets: { /b: { cpus: 0-1, effective: 1 }, /a: { cpus: "0,3", effective: 0 }, /a/x: { cpus: 1-2, effective: "" }, /a/y: { cpus: "", effective: 0 } } }
  - expect: { cpusets: { /: { effective: 1-2 }, /a: { effective: 0 }, /a/x: { effective: "" }, /a/y: { effective: 0 }, /b: { effective: 1 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 10
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "1,2,3", partition: root }
    expect: { affinity: { app: 0 }, cpusets: { /a: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /a/x, cpus: "2", partition: root }
    expect: { affinity: { app: 0 }, cpusets: { /a/x: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a, cpus: "3", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a: { cpus: 3, effective: 3 } }, splat: true }
  - cpuset: { path: /a/y, cpus: "3", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a/y: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a, cpus: "0", partition: root }
    expect: { affinity: { app: 1-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, partition: member }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, cpus: "2", partition: root }
    expect: { affinity: { app: "0-1,3" }, cpusets: { /a: { cpus: 2, effective: "" } } }
  - cpuset: { path: /a/y, cpus: "2" }
    expect: { affinity: { app: "0-1,3" }, cpusets: { /a/y: { cpus: 2, effective: "" } } }
  - offline: 3
    expect: { affinity: { app: 0-1 }, sysfs: { aarch32_el0: 2-3, online: 0-2 }, cpusets: { /a: { cpus: 2, effective: "" }, /a/x: { cpus: 2, effective: 2 }, /a/y: { cpus: 2, effective: "" } } }
  - cpuset: { path: /b, cpus: "0,1,2,3", partition: member }
    expect: { affinity: { app: 0-1 }, cpusets: { /b: { cpus: 0-3, effective: 0-1 } } }
  - execve: { task: app, bits: 64 }
    expect: { affinity: { app: 0-1 }, bits: { app: 64 }, override_warning: false }
  - cpuset: { path: /a/y, cpus: "2", partition: root }
    expect: { affinity: { app: 0-1 }, cpusets: { /a/y: { cpus: 2, effective: "" } } }
  - online: 3
    expect: { affinity: { app: "0-1,3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 2, effective: "" }, /a/x: { cpus: 2, effective: 2 }, /a/y: { cpus: 2, effective: "" }, /b: { cpus: 0-3, effective: "0-1,3" } } }
  - cpuset: { path: /a/x, partition: root }
    expect: { affinity: { app: "0-1,3" }, cpusets: { /a/x: { cpus: 2, effective: 2 } } }
  - expect: { cpusets: { /: { effective: "0-1,3" }, /a: { effective: "" }, /a/x: { effective: 2 }, /a/y: { effective: "" }, /b: { effective: "0-1,3" } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 11
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - attach: { task: app, cpuset: / }
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "1", partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a: { cpus: 1, effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "0,3" }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/x: { cpus: "0,3", effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "0", partition: member }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/x: { cpus: 0, effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "3", partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/x: { cpus: 3, effective: 1 } } }
  - cpuset: { path: /a/x, cpus: "2" }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/x: { cpus: 2, effective: 1 } } }
  - cpuset: { path: /a/y, cpus: "0", partition: root }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /a/y: { cpus: 0, effective: 1 } } }
  - cpuset: { path: /b, cpus: "2,3" }
    expect: { affinity: { app: "0,2-3" }, cpusets: { /b: { cpus: 2-3, effective: 2-3 } } }
  - online: 3
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 1, effective: 1 }, /a/x: { cpus: 2, effective: 1 }, /a/y: { cpus: 0, effective: 1 }, /b: { cpus: 2-3, effective: 2-3 } } }
  - online: 3
    expect: { affinity: { app: "0,2-3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: 1, effective: 1 }, /a/x: { cpus: 2, effective: 1 }, /a/y: { cpus: 0, effective: 1 }, /b: { cpus: 2-3, effective: 2-3 } } }
  - cpuset: { path: /a, cpus: "0,2", partition: root }
    expect: { affinity: { app: "1,3" }, cpusets: { /a: { cpus: "0,2", effective: "" } }, splat: true }
  - cpuset: { path: /b, cpus: "2,3" }
    expect: { affinity: { app: "1,3" }, cpusets: { /b: { cpus: 2-3, effective: 3 } } }
  - cpuset: { path: /b, cpus: "3" }
    expect: { affinity: { app: "1,3" }, cpusets: { /b: { cpus: 3, effective: 3 } } }
  - online: 1
    expect: { affinity: { app: "1,3" }, sysfs: { aarch32_el0: 2-3, online: 0-3 }, cpusets: { /a: { cpus: "0,2", effective: "" }, /a/x: { cpus: 2, effective: 0 }, /a/y: { cpus: 0, effective: 0 }, /b: { cpus: 3, effective: 3 } } }
  - expect: { cpusets: { /: { effective: "1,3" }, /a: { effective: "" }, /a/x: { effective: 0 }, /a/y: { effective: 0 }, /b: { effective: 3 } } }
---
name: Linux 7.3, a partition turns valid again beside a member, trace 12
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "0", partition: root }
    expect: { affinity: { app: 1-3 }, cpusets: { /b: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, cpus: "1,2" }
    expect: { affinity: { app: 1-3 }, cpusets: { /a: { cpus: 1-2, effective: 1-2 } } }
  - cpuset: { path: /a/y, cpus: "1", partition: root }
    expect: { affinity: { app: 1-3 }, cpusets: { /a/y: { cpus: 1, effective: 1 } } }
  - attach: { task: app, cpuset: /b }
    expect: { affinity: { app: 0 } }
  - cpuset: { path: /a/x, cpus: "1,2", partition: member }
    expect: { affinity: { app: 0 }, cpusets: { /a/x: { cpus: 1-2, effective: 1-2 } } }
  - cpuset: { path: /a/x, partition: root }
    expect: { affinity: { app: 0 }, cpusets: { /a/x: { cpus: 1-2, effective: 1-2 } } }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2-3 }, bits: { app: 32 }, override_warning: false }
  - cpuset: { path: /a, cpus: "3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a/x, cpus: "3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a/x, cpus: "2" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a/x: { cpus: 2, effective: 3 } } }
  - cpuset: { path: /a, cpus: "0,1,2,3" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-3, effective: 1-3 } } }
  - cpuset: { path: /a, partition: root }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-3, effective: 1-3 } } }
  - cpuset: { path: /a, cpus: "0,2" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: "0,2", effective: 2 } } }
  - cpuset: { path: /a, cpus: "1" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 1, effective: "" } } }
  - offline: 1
    expect: { affinity: { app: 2-3 }, sysfs: { aarch32_el0: 2-3, online: "0,2-3" }, cpusets: { /b: { cpus: 0, effective: 0 }, /a: { cpus: 1, effective: "" }, /a/y: { cpus: 1, effective: "" }, /a/x: { cpus: 2, effective: "" } } }
  - expect: { cpusets: { /: { effective: 2-3 }, /a: { effective: "" }, /a/x: { effective: "" }, /a/y: { effective: "" }, /b: { effective: 0 } } }
