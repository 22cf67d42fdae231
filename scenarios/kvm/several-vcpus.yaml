name: each vCPU of a VM is stopped, and initialised again, on its own
covers: [kvm.not-advertised, kvm.fail-entry, kvm.needs-init]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: { vcpu: first, vm: guest }
  - kvm_vcpu_init: { vcpu: second, vm: guest }
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: second, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: first, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.needs-init]
  - kvm_vcpu_init: first
  - kvm_run: { vcpu: second, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
  - kvm_run: { vcpu: first, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_vcpu_init: second
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: second, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.needs-init]
  - kvm_run: { vcpu: first, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
---
name: a vCPU that joins a running VM has no 32-bit EL0 either
covers: [kvm.not-advertised, kvm.fail-entry]
since: 3
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: { vcpu: first, vm: guest }
  - kvm_run: { vcpu: first, bits: 64 }
  - kvm_vcpu_init: { vcpu: second, vm: guest }
    assume: { errno: 0 }
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: second, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
