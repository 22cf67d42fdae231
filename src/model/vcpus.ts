import type { Observation } from '../scenario/observation.js';
import type { Bits } from '../scenario/verbs.js';
import type { Processors } from './state/processors.js';

export type VcpuOutcome = Pick<Observation, 'errno' | 'exit_reason' | 'guest_aarch32'>;

interface Vm {
  /** What its first vCPU was told. */
  readonly toldOf32: boolean;
}

interface Vcpu {
  readonly vm: Vm;
  stopped: boolean;
}

/** KVM guests and their vCPUs. */
export class Vcpus {
  readonly #processors: Processors;
  readonly #fixesFeatures: boolean;
  readonly #vms = new Map<string | undefined, Vm>();
  readonly #vcpus = new Map<string, Vcpu>();

  constructor(processors: Processors, fixesFeatures: boolean) {
    this.#processors = processors;
    this.#fixesFeatures = fixesFeatures;
  }

  init(name: string, vmName: string | undefined): VcpuOutcome {
    const { allCapable } = this.#processors;
    const known = this.#vcpus.get(name);
    const vm = known?.vm ?? this.#vms.get(vmName) ?? { toldOf32: allCapable };
    if (!known && vmName !== undefined) this.#vms.set(vmName, vm);
    this.#vcpus.set(name, { vm, stopped: false });
    return { errno: 0, guest_aarch32: this.#fixesFeatures ? vm.toldOf32 : allCapable };
  }

  run(name: string, bits: Bits): VcpuOutcome {
    const vcpu = this.#vcpus.get(name);
    if (!vcpu) return { errno: 'ESRCH' };
    if (!this.#supports(bits)) vcpu.stopped = true;
    return vcpu.stopped
      ? { errno: 'EINVAL', exit_reason: 'KVM_EXIT_FAIL_ENTRY' }
      : { errno: 0, exit_reason: 'KVM_EXIT_MMIO' };
  }

  /** set_core_reg() */
  setMode(name: string, bits: Bits): VcpuOutcome {
    const vcpu = this.#vcpus.get(name);
    if (!vcpu) return { errno: 'ESRCH' };
    if (vcpu.stopped) return { errno: 'ENOEXEC' };
    return { errno: this.#supports(bits) ? 0 : 'EINVAL' };
  }

  /** kvm_supports_32bit_el0(): the opt-in alone bars 32-bit guests, even where all CPUs are capable and the guest was told so. */
  #supports(bits: Bits): boolean {
    const { runs32, confines32 } = this.#processors;
    return bits === 64 || (runs32 && !confines32);
  }
}
