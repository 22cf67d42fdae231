import { CpuSet } from '../../cpus/cpu-set.js';
import type { Edition } from '../../scenario/editions.js';
import type { BootOptions } from './boot-options.js';
import type { Errno } from './errno.js';

/** Which CPUs are up, and what the kernel has learnt about them. */
export class Processors {
  readonly possible: CpuSet;
  readonly optedIn: boolean;
  /** The CPUs that can never come up, because of `maxcpus=0`. */
  readonly barred: CpuSet;
  /** The CPUs that `isolcpus=` keeps out of the scheduler's domains. */
  readonly isolated: CpuSet;
  /** The CPU that keeps time for the `nohz_full=` ones, if there are any. */
  readonly timekeeper: number | undefined;
  /** The CPUs that are not barred, and that the kernel has not given up on. */
  present: CpuSet;
  online = CpuSet.EMPTY;
  /** The CPUs that have ever been online, and count as capable. */
  aarch32 = CpuSet.EMPTY;
  /** Whether every CPU that has ever been online is capable, whatever it counts as. */
  allCapable = true;

  readonly #capable: CpuSet;
  /** The capable CPUs that count as such: isolation can make one count as 64-bit-only. */
  readonly #counted: CpuSet;
  #seen64BitOnly = false;
  #pinned: number | undefined;

  constructor(
    count: number,
    capable: CpuSet,
    { optedIn, maxCpus, isolation }: BootOptions,
    edition: Edition,
  ) {
    this.possible = CpuSet.range(0, count - 1);
    this.optedIn = optedIn;
    this.#capable = capable;
    this.#counted = capable.minus(isolation.only64Bit(edition));
    this.isolated = isolation.of('domain').and(this.possible);
    this.timekeeper = isolation.of('nohz').isEmpty ? undefined : 0;
    this.barred = maxCpus === 0 ? this.possible.without(0) : CpuSet.EMPTY;
    this.present = this.possible.minus(this.barred);
    this.#detect(CpuSet.range(0, Math.min(count, Math.max(maxCpus, 1)) - 1));
  }

  /** Whether 32-bit tasks are kept to `aarch32`. That needs no mismatch: the opt-in and one capable CPU do. */
  get confines32(): boolean {
    return this.optedIn && !this.aarch32.isEmpty;
  }

  get asymmetric(): boolean {
    return this.confines32 && this.#seen64BitOnly;
  }

  get runs32(): boolean {
    return this.allCapable || this.confines32;
  }

  bringUp(cpu: number): Errno {
    if (!this.present.has(cpu)) return 'EINVAL';
    if (!this.optedIn && this.allCapable && !this.#capable.has(cpu)) {
      this.present = this.present.without(cpu);
      return 'EIO';
    }
    this.#detect(CpuSet.of([cpu]));
    return 0;
  }

  /** device_offline() and cpu_down_maps_locked(): the error for an online CPU that must stay so. */
  validateOffline(cpu: number, keepsHousekeepingCpu: boolean): Errno {
    if (cpu === this.#pinned) return 'EPERM';
    const needed = keepsHousekeepingCpu ? this.online.minus(this.isolated) : this.online;
    return needed.without(cpu).isEmpty ? 'EBUSY' : 0;
  }

  takeDown(cpu: number): void {
    this.online = this.online.without(cpu);
  }

  /** enable_mismatched_32bit_el0() */
  #detect(cpus: CpuSet): void {
    this.online = this.online.or(cpus);
    this.aarch32 = this.aarch32.or(cpus.and(this.#counted));
    this.#seen64BitOnly ||= !cpus.isSubsetOf(this.#counted);
    this.allCapable &&= cpus.isSubsetOf(this.#capable);
    if (this.asymmetric) this.#pinned ??= this.aarch32.and(this.online).first;
  }
}
