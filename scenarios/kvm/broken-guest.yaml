name: a guest that enters 32-bit mode is stopped until it is initialised again
covers: [kvm.not-advertised, kvm.fail-entry, kvm.needs-init]
tags: [smoke]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: v0, bits: 32 }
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
name: only the vCPU that entered 32-bit mode is stopped
covers: [kvm.fail-entry, kvm.needs-init]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: broken
  - kvm_vcpu_init: sound
  - kvm_run: { vcpu: broken, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: sound, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
    covers: [kvm.needs-init]
---
name: neither retrying nor initialising another vCPU revives a stopped one
covers: [kvm.needs-init]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
  - kvm_vcpu_init: v1
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
---
name: a vCPU that was initialised again is stopped again
covers: [kvm.fail-entry, kvm.needs-init, kvm.not-advertised]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_vcpu_init: v0
    expect: { guest_aarch32: false }
    covers: [kvm.not-advertised]
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
    covers: [kvm.fail-entry]
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
    covers: [kvm.needs-init]
---
name: a KVM_ARM_VCPU_INIT that fails neither revives a vCPU nor stops one
since: 3
covers: [kvm.needs-init]
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_bad_init: v0
    expect: { errno: any }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
  - kvm_run: { vcpu: v0, bits: 32 }
    expect: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
  - kvm_bad_init: v0
    expect: { errno: any }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
