// The document's section on KVM.
import type { ActionOf } from '../../src/scenario/verbs.js';
import type { Hearing } from './hearing.js';
import type { Knowledge } from './knowledge.js';

const FAIL_ENTRY = 'KVM_EXIT_FAIL_ENTRY';

/** Isolation makes a system asymmetric for its tasks. Whether it does for its guests is open. */
function lacksAarch32({ seen, boot }: Knowledge): boolean {
  return !seen.isSubsetOf(boot.hardware);
}

/** With the opt-in, a kernel cannot know that a later CPU will be alike. */
function isHomogeneous(machine: Knowledge): boolean {
  return machine.isUniform && !machine.boot.optedIn;
}

export function initVcpu(hearing: Hearing, { vcpu: name, vm }: ActionOf<'kvm_vcpu_init'>): void {
  const { machine } = hearing;
  const known = machine.vcpus.get(name);
  const isEarly = known?.isEarly ?? machine.isEarlyVm.get(vm) ?? !lacksAarch32(machine);
  if (!known && vm !== undefined) machine.isEarlyVm.set(vm, isEarly);
  // A vCPU that was given 32-bit EL0 may not be able to have the same features again.
  if (!isEarly || !lacksAarch32(machine))
    hearing.mustSucceed({ clause: known && 'kvm.needs-init', rule: 'a vCPU can be initialised' });
  if (!hearing.succeeded) return;
  machine.vcpus.set(name, { isEarly, isStopped: false });

  const clause = 'kvm.not-advertised';
  if (isHomogeneous(machine))
    hearing.demand(['guest_aarch32'], true, { clause, rule: 'every CPU is capable' });
  else if (!isEarly) hearing.demand(['guest_aarch32'], false, { clause, rule: 'some CPU is 64-bit-only' });
}

/** To take a 32-bit PSTATE is to offer 32-bit EL0. */
export function setVcpuMode(hearing: Hearing, { vcpu: name, bits }: ActionOf<'kvm_set_mode'>): void {
  const { machine } = hearing;
  const vcpu = machine.vcpus.get(name);
  const clause = 'kvm.not-advertised';
  if (vcpu?.isStopped !== false) return;
  if (bits === 64 || isHomogeneous(machine))
    hearing.mustSucceed({ clause, rule: 'a vCPU can be put in a mode that it has' });
  else if (!vcpu.isEarly && machine.isAsymmetric)
    hearing.mustFail({ clause, rule: 'a guest has no 32-bit EL0' });
}

export function runVcpu(hearing: Hearing, { vcpu: name, bits }: ActionOf<'kvm_run'>): void {
  const { machine } = hearing;
  const vcpu = machine.vcpus.get(name);
  if (vcpu?.isStopped === undefined) return;
  if (vcpu.isStopped) {
    // It may fail in any way, or fail entry again.
    const grounds = { clause: 'kvm.needs-init', rule: 'a stopped vCPU does not run' } as const;
    if (hearing.succeeded) hearing.demand(['exit_reason'], FAIL_ENTRY, grounds);
  } else if (bits === 64 || isHomogeneous(machine)) {
    const grounds = { clause: 'kvm.fail-entry', rule: 'a sound guest runs' } as const;
    hearing.mustSucceed(grounds);
    hearing.demand(['exit_reason'], 'KVM_EXIT_MMIO', grounds);
  } else if (machine.isAsymmetric && lacksAarch32(machine)) {
    hearing.demand(['exit_reason'], FAIL_ENTRY, {
      clause: 'kvm.fail-entry',
      rule: 'a guest in 32-bit mode is stopped',
    });
    vcpu.isStopped = hearing.breaches.length === 0 ? true : undefined;
  } else {
    vcpu.isStopped = undefined;
  }
}
