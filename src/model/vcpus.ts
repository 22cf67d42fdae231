import type { Observation } from '../scenario/observation.js';
import type { Bits } from '../scenario/verbs.js';
import type { Processors } from './state/processors.js';

export type VcpuOutcome = Pick<Observation, 'errno' | 'exit_reason' | 'guest_aarch32'>;

interface Vcpu {
  readonly toldOf32: boolean;
  stopped: boolean;
}

/** KVM guests, each with one vCPU. */
export class Vcpus {
  readonly #processors: Processors;
  readonly #fixesFeatures: boolean;
  readonly #vcpus = new Map<string, Vcpu>();

  constructor(processors: Processors, fixesFeatures: boolean) {
    this.#processors = processors;
    this.#fixesFeatures = fixesFeatures;
  }

  init(name: string): VcpuOutcome {
    const earlier = this.#fixesFeatures ? this.#vcpus.get(name) : undefined;
    const toldOf32 = earlier?.toldOf32 ?? this.#processors.allCapable;
    this.#vcpus.set(name, { toldOf32, stopped: false });
    return { errno: 0, guest_aarch32: toldOf32 };
  }

  run(name: string, bits: Bits): VcpuOutcome {
    const vcpu = this.#vcpus.get(name);
    if (!vcpu) return { errno: 'ESRCH' };
    // The opt-in alone bars 32-bit guests, even where all CPUs are capable and the guest was told so.
    const { runs32, confines32 } = this.#processors;
    if (bits === 32 && (confines32 || !runs32)) vcpu.stopped = true;
    return vcpu.stopped
      ? { errno: 'EINVAL', exit_reason: 'KVM_EXIT_FAIL_ENTRY' }
      : { errno: 0, exit_reason: 'KVM_EXIT_MMIO' };
  }
}
