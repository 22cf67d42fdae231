name: on a uniform machine a guest may run 32-bit code
covers: [kvm.not-advertised]
topology:
  cpus: 2
  aarch32: 0-1
events:
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: true }
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { exit_reason: KVM_EXIT_MMIO }
---
name: no vCPU is offered 32-bit EL0, although the boot CPU has it
covers: [kvm.not-advertised]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
  - kvm_vcpu_init: v1
    expect: { guest_aarch32: false }
---
name: taking the 64-bit-only CPUs offline gives guests no 32-bit EL0
covers: [kvm.not-advertised, kvm.fail-entry]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 2
  - offline: 3
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
---
name: a mismatch found late hides 32-bit EL0 from new guests
covers: [kvm.not-advertised]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 2
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
