# What Linux refuses among the additions to the format, where the document is silent.
name: a user may lower its policy, and may not raise it
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: app
  - sched_setattr: { task: app, policy: SCHED_FIFO, reset_on_fork: true }
  - setuid: { task: app, uid: 1000 }
  - sched_setattr: { task: app, policy: SCHED_FIFO }
    expect: { errno: EPERM }
  - sched_setattr: { task: app, policy: SCHED_FIFO, reset_on_fork: true }
  - sched_setattr: { task: app, policy: SCHED_RR, reset_on_fork: true }
    expect: { errno: EPERM }
  - sched_setattr: { task: app, policy: SCHED_IDLE, reset_on_fork: true }
  - clone: { task: app, thread: worker }
    expect: { policy: { app: SCHED_IDLE, worker: SCHED_IDLE } }
  - sched_setattr: { task: worker, policy: SCHED_BATCH }
    expect: { errno: EPERM }
  - execve: { task: worker, bits: 32, interpreter: missing }
    expect: { errno: ENOENT }
---
name: a child is born only where a task could be moved
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - cpuset: { path: /a, cpus: 1-2 }
  - cpuset: { path: /a/b, cpus: 2 }
  - spawn: app
  - fork: { task: app, child: leaf, cpuset: /a/b }
  - fork: { task: app, child: inner, cpuset: /a }
    expect: { errno: EBUSY }
  - setuid: { task: leaf, uid: 1000 }
  - fork: { task: leaf, child: stray, cpuset: / }
    expect: { errno: EACCES }
  - sched_setattr: { task: app, policy: SCHED_DEADLINE }
  - fork: { task: app, child: late, cpuset: /a/b }
    expect: { errno: EAGAIN }
  - execve: { task: app, bits: 32, interpreter: missing }
    expect: { errno: ENOEXEC }
---
name: the mode of a stopped vCPU cannot be set
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: EINVAL }
  - kvm_set_mode: { vcpu: v0, bits: 64 }
    expect: { errno: ENOEXEC }
