import { CpuSet } from '../../cpus/cpu-set.js';
import type { BootOptions } from './boot-options.js';
import type { Errno } from './errno.js';

/** Which CPUs are up, and what the kernel has learnt about them. */
export class Processors {
  readonly possible: CpuSet;
  readonly optedIn: boolean;
  /** The CPUs that can never come up, because of `maxcpus=0`. */
  readonly barred: CpuSet;
  online = CpuSet.EMPTY;
  /** The capable CPUs that have ever been online. */
  aarch32 = CpuSet.EMPTY;
  /** Whether every CPU that has ever been online is capable. */
  allCapable = true;

  readonly #capable: CpuSet;
  #pinned: number | undefined;
  /** The CPUs that the kernel has given up on. */
  #absent: CpuSet;

  constructor(count: number, capable: CpuSet, { optedIn, maxCpus }: BootOptions) {
    this.possible = CpuSet.range(0, count - 1);
    this.optedIn = optedIn;
    this.#capable = capable;
    this.barred = maxCpus === 0 ? this.possible.without(0) : CpuSet.EMPTY;
    this.#absent = this.barred;
    this.#detect(CpuSet.range(0, Math.min(count, Math.max(maxCpus, 1)) - 1));
  }

  /** Whether 32-bit tasks are kept to `aarch32`. That needs no mismatch: the opt-in and one capable CPU do. */
  get confines32(): boolean {
    return this.optedIn && !this.aarch32.isEmpty;
  }

  get runs32(): boolean {
    return this.allCapable || this.confines32;
  }

  bringUp(cpu: number): Errno {
    if (this.#absent.has(cpu)) return 'EINVAL';
    if (!this.optedIn && this.allCapable && !this.#capable.has(cpu)) {
      this.#absent = this.#absent.with(cpu);
      return 'EIO';
    }
    this.#detect(CpuSet.of([cpu]));
    return 0;
  }

  /** The error for an online CPU that must stay so. */
  validateOffline(cpu: number): Errno {
    if (cpu === this.#pinned) return 'EPERM';
    return this.online.without(cpu).isEmpty ? 'EBUSY' : 0;
  }

  takeDown(cpu: number): void {
    this.online = this.online.without(cpu);
  }

  /** enable_mismatched_32bit_el0() */
  #detect(cpus: CpuSet): void {
    this.online = this.online.or(cpus);
    this.aarch32 = this.aarch32.or(cpus.and(this.#capable));
    this.allCapable &&= cpus.isSubsetOf(this.#capable);
    if (this.optedIn && !this.allCapable) this.#pinned ??= this.aarch32.and(this.online).first;
  }
}
