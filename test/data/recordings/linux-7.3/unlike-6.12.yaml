name: Linux 7.3, a write that overlaps a partition leaves it its CPUs
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0", partition: root }
    expect: { affinity: { app: 1-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /b, cpus: "0,1,2,3" }
    expect: { affinity: { app: 1-3 }, cpusets: { /b: { cpus: 0-3, effective: 1-3 } } }
  - expect: { cpusets: { /: { effective: 1-3 }, /a: { effective: 0 }, /b: { effective: 1-3 } } }
---
name: Linux 7.3, a partition that overlaps another takes the CPUs that are free
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "0,1,2", partition: root }
    expect: { affinity: { app: 3 }, cpusets: { /b: { cpus: 0-2, effective: 0-2 } } }
  - cpuset: { path: /a, cpus: "1,3", partition: root }
    expect: { affinity: { app: 3 }, cpusets: { /a: { cpus: "1,3", effective: 3 } } }
  - expect: { cpusets: { /: { effective: 3 }, /a: { effective: 3 }, /b: { effective: 0-2 } } }
---
name: Linux 7.3, a partition may take the CPUs of a member
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a, cpus: "2", partition: root }
    expect: { affinity: { app: "0-1,3" }, cpusets: { /a: { cpus: 2, effective: 2 } } }
  - expect: { cpusets: { /: { effective: "0-1,3" }, /a: { effective: 2 }, /b: { effective: "0-1,3" } } }
---
name: Linux 7.3, a cpuset with a task may be given no CPUs
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 0, effective: 0 } } }
  - attach: { task: app, cpuset: /a }
    expect: { affinity: { app: 0 } }
  - cpuset: { path: /a, cpus: "" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: "", effective: 0-3 } } }
  - expect: { cpusets: { /: { effective: 0-3 }, /a: { effective: 0-3 } } }
---
name: Linux 7.3, a partition that turned valid late can have one below it
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: "", effective: 0-3 } } }
  - cpuset: { path: /a, cpus: "1,2,3" }
    expect: { affinity: { app: 0 }, cpusets: { /a: { cpus: 1-3, effective: 1-3 } } }
  - cpuset: { path: /a/x, cpus: "2", partition: member }
    expect: { affinity: { app: 0 }, cpusets: { /a/x: { cpus: 2, effective: 2 } } }
  - cpuset: { path: /a/y, cpus: "1,2", partition: root }
    expect: { affinity: { app: 0 }, cpusets: { /a/y: { cpus: 1-2, effective: 1-2 } } }
  - expect: { cpusets: { /: { effective: 0 }, /a: { effective: 3 }, /a/x: { effective: 3 }, /a/y: { effective: 1-2 } } }
---
name: Linux 7.3, a nested partition may take the CPUs of a member
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0,1,3", partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a: { cpus: "0-1,3", effective: "0-1,3" } } }
  - cpuset: { path: /a/x, cpus: "1" }
    expect: { affinity: { app: 2 }, cpusets: { /a/x: { cpus: 1, effective: 1 } } }
  - cpuset: { path: /a/y, cpus: "0,1", partition: root }
    expect: { affinity: { app: 2 }, cpusets: { /a/y: { cpus: 0-1, effective: 0-1 } } }
  - expect: { cpusets: { /: { effective: 2 }, /a: { effective: 3 }, /a/x: { effective: 3 }, /a/y: { effective: 0-1 } } }
---
name: Linux 7.3, a partition may move onto the CPUs of a member
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "3", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /b, cpus: "0" }
    expect: { affinity: { app: 0-2 }, cpusets: { /b: { cpus: 0, effective: 0 } } }
  - cpuset: { path: /a, cpus: "0,1" }
    expect: { affinity: { app: 2-3 }, cpusets: { /a: { cpus: 0-1, effective: 0-1 } } }
  - expect: { cpusets: { /: { effective: 2-3 }, /a: { effective: 0-1 }, /b: { effective: 2-3 } } }
---
name: Linux 7.3, a partition may be emptied while a task lives below it
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "3", partition: root }
    expect: { affinity: { app: 0-2 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - cpuset: { path: /a/y, cpus: "1,2" }
    expect: { affinity: { app: 0-2 }, cpusets: { /a/y: { cpus: 1-2, effective: 3 } } }
  - attach: { task: app, cpuset: /a/y }
    expect: { affinity: { app: 3 } }
  - cpuset: { path: /a, cpus: "" }
    expect: { errno: EBUSY, affinity: { app: 3 }, cpusets: { /a: { cpus: 3, effective: 3 } } }
  - expect: { cpusets: { /: { effective: 0-2 }, /a: { effective: 3 }, /a/y: { effective: 3 } } }
---
name: Linux 7.3, an invalid partition turns valid when it asks for fewer CPUs
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /b, cpus: "0,1,2,3" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 0-3, effective: 0-3 } } }
  - cpuset: { path: /b, partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: 0-3, effective: 0-3 } } }
  - cpuset: { path: /b, cpus: "0,2" }
    expect: { affinity: { app: 0-3 }, cpusets: { /b: { cpus: "0,2", effective: "0,2" } } }
  - expect: { cpusets: { /: { effective: 0-3 }, /b: { effective: "0,2" } } }
---
name: Linux 7.3, a cpuset with a task may be emptied below an invalid partition
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
    expect: { affinity: { app: 0-3 } }
  - cpuset: { path: /a, cpus: "0,1,2,3", partition: root }
    expect: { affinity: { app: 0-3 }, cpusets: { /a: { cpus: 0-3, effective: 0-3 } } }
  - cpuset: { path: /a/x, cpus: "0" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: 0, effective: 0 } } }
  - attach: { task: app, cpuset: /a/x }
    expect: { affinity: { app: 0 } }
  - cpuset: { path: /a/x, cpus: "" }
    expect: { affinity: { app: 0-3 }, cpusets: { /a/x: { cpus: "", effective: 0-3 } } }
  - expect: { cpusets: { /: { effective: 0-3 }, /a: { effective: 0-3 }, /a/x: { effective: 0-3 } } }
