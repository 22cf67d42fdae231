import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { CpusetHost } from './cpuset-rules.js';
import { ExclusiveCpus } from './exclusive-cpus.js';

/** What the kernels share in which a partition has exclusive CPUs, out of those of its parent. */
export abstract class ExclusivePartitions {
  protected readonly xcpus: ExclusiveCpus;

  constructor(protected readonly host: CpusetHost) {
    this.xcpus = new ExclusiveCpus(host.root, host.processors);
  }

  /** update_prstate(), to `root` */
  makePartition(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) return;
    if (this.enable(cpuset, this.xcpus.compute(cpuset, cpuset.cpus))) {
      this.host.invalidateDomains();
    } else {
      cpuset.partition = 'invalid';
      this.xcpus.reset(cpuset);
    }
    this.updateSubtree(cpuset);
  }

  /** update_prstate(), to `member` */
  makeMember(cpuset: ChildCpuset): void {
    if (cpuset.partition === 'member') return;
    if (cpuset.isPartition) this.host.invalidateDomains();
    const returns = cpuset.isPartition && cpuset.parent.isPartition && !cpuset.cpus.isEmpty;
    this.setState(cpuset, 'member', CpuSet.EMPTY, returns ? this.xcpus.of(cpuset) : CpuSet.EMPTY);
    this.xcpus.reset(cpuset);
    this.updateSubtree(cpuset, true);
  }

  /** The end of update_cpumask(), once it is decided whether the cpuset is still a partition. */
  protected commit(cpuset: ChildCpuset, cpus: CpuSet, xcpus: CpuSet, wasPartition: boolean): void {
    const force = !xcpus.equals(this.xcpus.of(cpuset));
    cpuset.cpus = cpus;
    this.xcpus.set(cpuset, xcpus);
    if (wasPartition && !cpuset.isPartition) this.xcpus.reset(cpuset);
    this.updateSubtree(cpuset, force);
    if (wasPartition || cpuset.isPartition) this.host.invalidateDomains();
  }

  /** Makes it a partition of `xcpus` if it can be one, and tells which. */
  protected abstract enable(cpuset: ChildCpuset, xcpus: CpuSet): boolean;

  /** The end of update_parent_effective_cpumask(): changes its state, and moves CPUs between it and its parent. */
  protected abstract setState(
    cpuset: ChildCpuset,
    state: Cpuset['partition'],
    taken: CpuSet,
    returned: CpuSet,
  ): void;

  /** update_cpumasks_hier(): unless `force`, it stops at a member whose effective CPUs are the same. */
  protected abstract updateSubtree(cpuset: ChildCpuset, force?: boolean): void;
}
