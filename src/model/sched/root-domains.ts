import { CpuSet } from '../../cpus/cpu-set.js';

/** A group of CPUs among which the scheduler moves tasks, and whose deadline bandwidth is counted together. */
export interface RootDomain {
  readonly span: CpuSet;
  /** False for the one domain that collects the CPUs, online or not, that are in no other. */
  readonly balanced: boolean;
  /** Whether the last rebuild made it, and did not just keep it. */
  readonly fresh: boolean;
}

export class RootDomains {
  all: readonly RootDomain[] = [];

  readonly #possible: CpuSet;
  #spans: readonly CpuSet[] = [];

  constructor(possible: CpuSet, balanced: CpuSet) {
    this.#possible = possible;
    this.rebuild([balanced]);
  }

  /** partition_sched_domains_locked() */
  rebuild(spans: readonly CpuSet[]): void {
    const before = this.#spans;
    const isNew = (span: CpuSet): boolean => !before.some((old) => old.equals(span));
    this.#spans = spans;
    const domains: RootDomain[] = [];
    let rest = this.#possible;
    // Where spans overlap, the last has the CPU.
    for (const span of spans.toReversed()) {
      domains.push({ span: span.and(rest), balanced: true, fresh: isNew(span) });
      rest = rest.minus(span);
    }
    this.all = [...domains, { span: rest, balanced: false, fresh: false }];
  }

  touching(cpus: CpuSet): RootDomain[] {
    return this.all.filter((domain) => domain.span.intersects(cpus));
  }

  /** The CPUs to which load balancing can take a task that is on one of `cpus`. */
  reach(cpus: CpuSet): CpuSet {
    let reach = cpus;
    for (const { span, balanced } of this.all) if (balanced && span.intersects(cpus)) reach = reach.or(span);
    return reach;
  }

  /** The domains in which a task that slept on one of `cpus` could wake with none of `runnable` in reach. */
  stranding(cpus: CpuSet, runnable: CpuSet): RootDomain[] {
    return this.all.filter(({ span, balanced }) =>
      balanced ? span.intersects(cpus) && !span.intersects(runnable) : !span.and(cpus).isSubsetOf(runnable),
    );
  }
}

/** The first of `cpus` alone, or none. */
export function lowest(cpus: CpuSet): CpuSet {
  return CpuSet.fromBits(cpus.bits & -cpus.bits);
}
