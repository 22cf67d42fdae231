name: a VMM cannot put any vCPU of an asymmetric host in 32-bit mode
covers: [kvm.not-advertised]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: { vcpu: first, vm: guest }
  - kvm_vcpu_init: { vcpu: second, vm: guest }
  - kvm_set_mode: { vcpu: first, bits: 32 }
    expect: { errno: any }
  - kvm_set_mode: { vcpu: second, bits: 32 }
    expect: { errno: any }
  - kvm_set_mode: { vcpu: first, bits: 64 }
  - kvm_run: { vcpu: first, bits: 64 }
    expect: { exit_reason: KVM_EXIT_MMIO }
  - kvm_set_mode: { vcpu: first, bits: 32 }
    expect: { errno: any }
---
name: a 32-bit PSTATE is refused while every 64-bit-only CPU is offline
covers: [kvm.not-advertised]
tags: [hotplug]
since: 3
topology:
  cpus: 4
  aarch32: 0-1
  cmdline: allow_mismatched_32bit_el0
events:
  - offline: 2
  - offline: 3
  - kvm_vcpu_init: v0
  - kvm_set_mode: { vcpu: v0, bits: 32 }
    expect: { errno: any }
---
name: a write of PSTATE does not stand in for KVM_ARM_VCPU_INIT
covers: [kvm.needs-init]
since: 3
topology:
  cpus: 4
  aarch32: 2-3
  cmdline: allow_mismatched_32bit_el0
events:
  - kvm_vcpu_init: v0
  - kvm_run: { vcpu: v0, bits: 32 }
    assume: { errno: { one_of: [0, EINVAL] }, exit_reason: KVM_EXIT_FAIL_ENTRY }
  - kvm_set_mode: { vcpu: v0, bits: 64 }
    assume: { errno: { one_of: [0, any] } }
  - kvm_run: { vcpu: v0, bits: 64 }
    expect: { errno: any }
---
name: a uniform host lets a VMM put any vCPU in 32-bit mode
covers: [kvm.not-advertised]
since: 3
topology:
  cpus: 4
  aarch32: 0-3
events:
  - kvm_vcpu_init: { vcpu: first, vm: guest }
  - kvm_vcpu_init: { vcpu: second, vm: guest }
    expect: { guest_aarch32: true }
  - kvm_set_mode: { vcpu: second, bits: 32 }
    expect: { errno: 0 }
  - kvm_run: { vcpu: second, bits: 32 }
    expect: { exit_reason: KVM_EXIT_MMIO }
