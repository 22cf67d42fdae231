import { Part } from './part.js';

/** The vCPUs. Both verbs give an errno together with what else they show. */
export class Kvm extends Part {
  vcpus = new Map();

  offers32Bit() {
    if (this.cpus.isAsymmetric() && this.cpus.seen.isSubsetOf(this.cpus.aarch32))
      return this.choose.guestWhenIsolationMismatches === 'offered';
    if (this.cpus.isMismatched() || !this.cpus.runs32Bit()) return false;
    return !this.cpus.optIn || this.choose.guestBeforeMismatch !== 'not offered';
  }

  stops32Bit() {
    if (!this.cpus.optIn) return !this.cpus.runs32Bit() && !this.overlooks32Bit();
    return (
      this.cpus.isAsymmetric() ||
      !this.offers32Bit() ||
      this.choose.guestBeforeMismatch === 'offered and stopped'
    );
  }

  overlooks32Bit() {
    return this.cpus.isMismatched() && this.choose.guestWithoutOptIn === 'not noticed';
  }

  init(name) {
    const kept = this.choose.vcpuFromBeforeMismatch === 'keeps it' && this.vcpus.get(name)?.offered;
    const offered = kept || this.offers32Bit();
    this.vcpus.set(name, { offered, stopped: false });
    return { errno: 0, guest_aarch32: offered };
  }

  run(name, bits) {
    const vcpu = this.vcpus.get(name);
    if (vcpu.stopped) return this.refuseStopped();
    if (bits === 32 && this.stops32Bit()) return this.failEntry(vcpu);
    return { errno: 0, exit_reason: 'KVM_EXIT_MMIO' };
  }

  failEntry(vcpu) {
    vcpu.stopped = true;
    return { errno: this.choose.failEntryErrno, exit_reason: 'KVM_EXIT_FAIL_ENTRY' };
  }

  refuseStopped() {
    const { stoppedVcpuErrno: errno, stoppedVcpuExitReason: reason } = this.choose;
    return reason === 'none' ? { errno } : { errno, exit_reason: reason };
  }
}
