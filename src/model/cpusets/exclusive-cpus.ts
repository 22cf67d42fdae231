import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Processors } from '../state/processors.js';

/** The `effective_xcpus` of each partition. One that has become invalid keeps them until it is next updated. */
export class ExclusiveCpus {
  readonly #processors: Processors;
  readonly #byCpuset = new Map<Cpuset, CpuSet>();

  constructor(root: Cpuset, processors: Processors) {
    this.#processors = processors;
    this.set(root, processors.possible);
  }

  of(cpuset: Cpuset): CpuSet {
    return this.#byCpuset.get(cpuset) ?? CpuSet.EMPTY;
  }

  set(cpuset: Cpuset, cpus: CpuSet): void {
    this.#byCpuset.set(cpuset, cpus);
  }

  /** reset_partition_data() */
  reset(cpuset: ChildCpuset): void {
    this.#byCpuset.delete(cpuset);
    cpuset.exclusive = false;
    cpuset.subpartitionCount = 0;
    cpuset.setEffective(cpuset.cpus.and(cpuset.parent.effective));
  }

  /** compute_effective_exclusive_cpumask(): those of `cpus` that are its parent's and no sibling's. */
  compute(cpuset: ChildCpuset, cpus: CpuSet): CpuSet {
    const offered = cpus.and(this.of(cpuset.parent));
    return cpuset.siblings.reduce((free, sibling) => free.minus(this.of(sibling)), offered);
  }

  /** compute_partition_effective_cpumask(): a partition below it that no longer fits becomes invalid. */
  leftToPartition(cpuset: ChildCpuset, hasOwnTasks: boolean): CpuSet {
    let effective = this.compute(cpuset, cpuset.cpus).and(this.#processors.online);
    for (const child of cpuset.children) {
      if (!child.isPartition) continue;
      const xcpus = this.of(child);
      const fits = xcpus.isSubsetOf(this.of(cpuset)) && !(hasOwnTasks && effective.isSubsetOf(xcpus));
      if (fits) {
        effective = effective.minus(xcpus);
      } else {
        child.partition = 'invalid';
        child.subpartitionCount = 0;
        cpuset.subpartitionCount--;
      }
    }
    return effective;
  }
}
