import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Processors } from '../state/processors.js';

/** Which CPUs each partition of Linux 6.12 owns. One that has become invalid keeps its title until it is refreshed. */
export class Titles {
  readonly #processors: Processors;
  readonly #owned = new Map<Cpuset, CpuSet>();

  constructor(root: Cpuset, processors: Processors) {
    this.#processors = processors;
    this.grant(root, processors.possible);
  }

  of(cpuset: Cpuset): CpuSet {
    return this.#owned.get(cpuset) ?? CpuSet.EMPTY;
  }

  grant(cpuset: Cpuset, cpus: CpuSet): void {
    this.#owned.set(cpuset, cpus);
  }

  /** Takes away all that it had as a partition. */
  strip(cpuset: ChildCpuset): void {
    this.#owned.delete(cpuset);
    cpuset.exclusive = false;
    cpuset.partitionCount = 0;
    cpuset.takeShare(cpuset.cpus.and(cpuset.parent.effective));
  }

  /** Those of `cpus` that its parent owns and no sibling does. */
  claim(cpuset: ChildCpuset, cpus: CpuSet): CpuSet {
    const offered = cpus.and(this.of(cpuset.parent));
    return cpuset.siblings.reduce((free, sibling) => free.minus(this.of(sibling)), offered);
  }

  /** The CPUs left for its own tasks. A partition below it that no longer fits becomes invalid. */
  share(cpuset: ChildCpuset): CpuSet {
    if (!cpuset.isPartition || !cpuset.parent.isPartition) return cpuset.cpus.and(cpuset.parent.effective);
    const needsCpus = cpuset.needsCpus();
    let share = this.claim(cpuset, cpuset.cpus).and(this.#processors.online);
    for (const child of cpuset.children) {
      if (!child.isPartition) continue;
      const title = this.of(child);
      const fits = title.isSubsetOf(this.of(cpuset)) && !(needsCpus && share.isSubsetOf(title));
      if (fits) {
        share = share.minus(title);
      } else {
        child.partition = 'invalid';
        child.partitionCount = 0;
        cpuset.partitionCount--;
      }
    }
    return share;
  }
}
