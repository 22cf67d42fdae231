name: a page fault in 32-bit mode stops the guest, although KVM could handle it
since: 3
covers: [kvm.fail-entry, kvm.needs-init]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32, through: page_fault }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.needs-init]
---
name: an interrupt in 32-bit mode stops the guest, although KVM could handle it
since: 3
covers: [kvm.fail-entry, kvm.needs-init]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32, through: interrupt }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.needs-init]
---
name: on a uniform machine a guest goes on after any exit in 32-bit mode
since: 3
covers: [kvm.fail-entry]
topology:
  cpus: 4
  aarch32: 0-3
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32, through: interrupt }
    expect: { exit_reason: KVM_EXIT_MMIO }
  - kvm_run: { vcpu: v0, bits: 32, through: page_fault }
    expect: { exit_reason: KVM_EXIT_MMIO }
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { exit_reason: KVM_EXIT_MMIO }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
