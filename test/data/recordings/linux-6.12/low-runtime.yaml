name: the fair servers' bandwidth counts until the first rebuild of the root domains
topology: { cpus: 4, aarch32: 2-3, cmdline: allow_mismatched_32bit_el0 }
events:
  - sysctl: { kernel.sched_rt_runtime_us: 1 }
    expect: { errno: EBUSY }
  - sysctl: { kernel.sched_rt_runtime_us: 1 }
    expect: { errno: 0 }
