name: a vCPU from before the mismatch is stopped in 32-bit mode after it
since: 3
covers: [kvm.fail-entry, kvm.needs-init]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 64 }
  - online: 2
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - offline: 2
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
---
name: a first capable CPU that comes late gives guests nothing
since: 3
covers: [kvm.not-advertised, kvm.fail-entry]
tags: [hotplug]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0 maxcpus=2
events:
  - online: 3
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
