name: what a task that is not root may do
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - spawn: daemon
  - spawn: app
  - clone: { task: app, thread: helper }
  - setuid: { task: app, uid: 1000 }
  - sched_setaffinity: { task: helper, cpus: 1, by: app }
    expect: { errno: EPERM }
  - sched_setaffinity: { task: app, cpus: 1-2 }
  - execve: { task: app, bits: 32 }
    expect: { affinity: { app: 2 } }
  - fork: { task: app, child: job }
  - sched_setaffinity: { task: job, cpus: 3, by: app }
  - sched_setaffinity: { task: job, cpus: 2-3, by: daemon }
  - sched_setattr: { task: daemon, policy: SCHED_OTHER, by: job }
    expect: { errno: EPERM }
  - setuid: { task: job, uid: 1000 }
  - setuid: { task: job, uid: 0 }
    expect: { errno: EPERM }
  - execve: { task: daemon, bits: 32 }
  - setuid: { task: daemon, uid: 4294967294 }
  - sysctl: { kernel.sched_rt_runtime_us: -1 }
  - sched_setattr: { task: daemon, policy: SCHED_DEADLINE }
    expect: { errno: EPERM }
