import { CpuSet } from '#src/cpus/cpu-set.js';
import { errnoOf } from './choices.js';
import { Part } from './part.js';

/** Which CPUs there are, which the kernel has seen, and which may come and go. */
export class Cpus extends Part {
  /** The capable CPUs, in the order in which they first came online. */
  detected = [];
  refused = new Set();
  pinned = undefined;

  boot({ cpus, aarch32 }, { optIn, bootCpus, isolated, tickless }, edition) {
    Object.assign(this, { optIn, isolated, tickless });
    this.possible = CpuSet.range(0, cpus - 1);
    this.aarch32 = CpuSet.parse(aarch32);
    this.capable = this.aarch32.minus(this.demoted(edition));
    this.online = this.seen = CpuSet.range(0, bootCpus - 1);
    this.detected = [...this.advertised()];
    this.bootedAllCapable = this.online.isSubsetOf(this.capable);
    this.pin();
  }

  /** The CPUs that count as 64-bit-only because they are isolated. */
  demoted(edition) {
    if (!this.optIn) return CpuSet.EMPTY;
    return { 5.15: CpuSet.EMPTY, 6.14: this.tickless, '7.0': this.isolated }[edition];
  }

  advertised() {
    return this.seen.and(this.capable);
  }

  isMismatched() {
    return this.seen.intersects(this.capable) && !this.seen.isSubsetOf(this.capable);
  }

  isAsymmetric() {
    return this.optIn && this.isMismatched();
  }

  runs32Bit() {
    return this.optIn ? !this.advertised().isEmpty : this.bootedAllCapable;
  }

  /** The CPUs that can run the task's program, online or not. */
  usableBy(task) {
    return task.bits === 32 ? this.capable : this.possible;
  }

  aarch32File() {
    const uniform = this.capable.isEmpty || this.capable.equals(this.possible);
    const absent =
      uniform && this.isolated.or(this.tickless).isEmpty && this.choose.fileOnUniformMachine === 'absent';
    return this.optIn && !absent ? `${this.advertised()}` : null;
  }

  pin() {
    if (this.isAsymmetric()) this.pinned ??= this.cpuToPin();
  }

  cpuToPin() {
    const [first] = this.detected;
    if (this.online.has(first)) return first;
    const candidates = this.online.and(this.capable);
    return {
      'lowest online': candidates.first,
      'earliest online': this.detected.find((cpu) => candidates.has(cpu)),
      'highest online': candidates.last,
      'the first all the same': first,
    }[this.choose.pinIfFirstIsOffline];
  }

  onlineErrno(cpu) {
    if (this.optIn || this.seen.has(cpu)) return 0;
    if (this.capable.has(cpu))
      return this.seen.intersects(this.capable) ? 0 : errnoOf(this.choose.lateCapableCpuWithoutOptIn);
    if (!this.bootedAllCapable) return 0;
    return (this.refused.has(cpu) && errnoOf(this.choose.secondTryAtRefusedCpu)) || this.choose.lateCpuErrno;
  }

  offlineErrno(cpu, { racing }) {
    const left = this.online.without(cpu);
    if (cpu === this.pinned) return 'EPERM';
    if (left.isEmpty) return this.choose.lastCpuErrno;
    // Only a pin on a CPU that is offline lets it come to this.
    if (this.isAsymmetric() && !left.intersects(this.capable)) return 'EPERM';
    return this.deadline.offlineErrno(cpu, { racing });
  }

  housekeepingErrno(cpu, left) {
    const keepsTime = cpu === 0 && !this.tickless.isEmpty;
    return (
      (keepsTime ? errnoOf(this.choose.timekeeperOffline) : 0) ||
      (left.isSubsetOf(this.isolated) ? errnoOf(this.choose.lastHousekeeperOffline) : 0)
    );
  }

  bringUp(cpu) {
    if (this.online.has(cpu)) return 0;
    const errno = this.onlineErrno(cpu);
    if (errno) {
      this.refused.add(cpu);
      return errno;
    }
    this.detect(cpu);
    this.online = this.online.with(cpu);
    this.pin();
    this.placement.afterOnline(cpu, this.cpusets.followHotplug());
    return 0;
  }

  detect(cpu) {
    if (this.capable.has(cpu) && !this.seen.has(cpu)) this.detected.push(cpu);
    this.seen = this.seen.with(cpu);
  }

  takeDown(cpu, { racing = false } = {}) {
    if (!this.online.has(cpu)) return 0;
    const errno = this.offlineErrno(cpu, { racing });
    if (errno) return errno;
    const lateErrno = this.housekeepingErrno(cpu, this.online.without(cpu));
    if (lateErrno && this.choose.offlineRefusedForHousekeeping === 'leaves no trace') return lateErrno;
    this.online = this.online.without(cpu);
    this.placement.afterOffline(cpu, this.cpusets.followHotplug());
    if (lateErrno) this.bringUp(cpu);
    return lateErrno;
  }

  /** The CPUs go and come back while tasks are frozen, so none of them can tell. */
  suspend() {
    return 0;
  }
}
