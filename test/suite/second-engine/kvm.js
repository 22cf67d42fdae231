import { Part } from './part.js';

/** The vCPUs. The verbs give an errno together with what else they show. */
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

  init(name, vm) {
    const known = this.vcpus.get(name);
    const first =
      known || vm === undefined ? undefined : [...this.vcpus.values()].find((other) => other.vm === vm);
    const kept = this.choose.vcpuFromBeforeMismatch === 'keeps it' && known?.offered;
    const shared = this.choose.lateVcpuOfEarlyVm === 'goes by the VM' && first?.offered;
    const offered = kept || shared || this.offers32Bit();
    this.vcpus.set(name, { vm: known ? known.vm : vm, offered, stopped: false });
    return { errno: 0, guest_aarch32: offered };
  }

  run(name, bits) {
    const vcpu = this.vcpus.get(name);
    if (vcpu.stopped) return this.refuseStopped();
    if (bits === 32 && this.stops32Bit()) return this.failEntry(vcpu);
    return { errno: 0, exit_reason: 'KVM_EXIT_MMIO' };
  }

  setMode(name, bits) {
    const { offered, stopped } = this.vcpus.get(name);
    if (stopped && this.choose.modeOfStoppedVcpu === 'ENOEXEC') return 'ENOEXEC';
    return bits === 32 && !offered ? this.choose.modeErrno : 0;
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
