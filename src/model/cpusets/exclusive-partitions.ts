import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { CpusetHost } from './cpuset-rules.js';
import { ExclusiveCpus } from './exclusive-cpus.js';

const NONE = CpuSet.EMPTY;

/** What the kernels share in which a partition has exclusive CPUs, out of those of its parent. */
export abstract class ExclusivePartitions {
  protected readonly xcpus: ExclusiveCpus;
  /** The effective CPUs last worked out for any cpuset. A partition that turns valid on the way gets these. */
  #lastEffective = NONE;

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
    this.#updateSubtree(cpuset);
  }

  /** update_prstate(), to `member` */
  makeMember(cpuset: ChildCpuset): void {
    if (cpuset.partition === 'member') return;
    if (cpuset.isPartition) this.host.invalidateDomains();
    const returns = cpuset.isPartition && cpuset.parent.isPartition && !cpuset.cpus.isEmpty;
    this.setState(cpuset, 'member', NONE, returns ? this.xcpus.of(cpuset) : NONE);
    this.xcpus.reset(cpuset);
    this.#updateSubtree(cpuset, true);
  }

  /** The end of update_cpumask(), once it is decided whether the cpuset is still a partition. */
  protected commit(cpuset: ChildCpuset, cpus: CpuSet, xcpus: CpuSet, wasPartition: boolean): void {
    const force = !xcpus.equals(this.xcpus.of(cpuset));
    cpuset.cpus = cpus;
    this.xcpus.set(cpuset, xcpus);
    if (wasPartition && !cpuset.isPartition) this.xcpus.reset(cpuset);
    this.#updateSubtree(cpuset, force);
    if (wasPartition || cpuset.isPartition) this.host.invalidateDomains();
  }

  /** The CPUs for its own tasks: out of its exclusive ones if it is a partition, and else out of its parent's. */
  protected effectiveOf(cpuset: ChildCpuset): CpuSet {
    const { parent } = cpuset;
    if (cpuset.isPartition && parent.isPartition) return this.partitionEffective(cpuset);
    return cpuset.cpus.and(parent.effective);
  }

  protected partitionEffective(cpuset: ChildCpuset): CpuSet {
    return this.xcpus.leftToPartition(cpuset, this.hasOwnTasks(cpuset));
  }

  /** prstate_housekeeping_conflict(): a partition is load-balanced, so it cannot have isolated CPUs. */
  protected mayHave(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    return !xcpus.intersects(this.host.processors.isolated) && !this.#leavesTasksNoCpu(cpuset, xcpus);
  }

  /** cpuset_hotplug_update_tasks(): whether a partition that is left with `effective` stays valid. */
  protected survivesHotplug(cpuset: ChildCpuset, effective: CpuSet): boolean {
    const forgotten = this.host.root.subpartitionCpus.isEmpty;
    return cpuset.parent.isPartition && !forgotten && !this.#leavesTasksNoCpu(cpuset, effective);
  }

  /** update_parent_effective_cpumask(), for `partcmd_invalidate` */
  protected invalidate(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) this.setState(cpuset, 'invalid', NONE, this.#returnable(cpuset));
  }

  /** update_parent_effective_cpumask(), for `partcmd_update` with new CPUs. The old ones are still checked too. */
  protected resize(cpuset: ChildCpuset, cpus: CpuSet): void {
    if (!cpuset.parent.isPartition || cpus.isEmpty) return;
    const held = cpuset.isPartition ? this.#returnable(cpuset) : NONE;
    const returned = held.minus(cpus);
    const leavesNoCpu = this.#leavesTasksNoCpu(cpuset, cpuset.cpus) || this.#leavesTasksNoCpu(cpuset, cpus);
    if (leavesNoCpu && !returned.intersects(this.host.processors.online)) {
      this.setState(cpuset, 'invalid', NONE, this.#returnable(cpuset));
    } else {
      this.makeValid(cpuset, cpus.and(this.xcpus.of(cpuset.parent)).minus(held), returned);
    }
  }

  /** update_parent_effective_cpumask(), for `partcmd_update` with the CPUs that it has */
  protected updatePartition(cpuset: ChildCpuset): void {
    const { parent, cpus } = cpuset;
    if (!parent.isPartition || cpus.isEmpty) return;
    const wasPartition = cpuset.isPartition;
    if (this.#leavesTasksNoCpu(cpuset, cpus)) {
      this.invalidate(cpuset);
    } else if (!wasPartition) {
      // One that asks for more than its parent's exclusive CPUs turns valid unchecked, and takes nothing.
      if (!cpus.isSubsetOf(this.xcpus.of(parent))) this.makeValid(cpuset, NONE, NONE);
      else if (this.mayRevive(cpuset)) this.makeValid(cpuset, cpus.and(parent.effective), NONE);
    }
    if (wasPartition !== cpuset.isPartition) this.host.invalidateDomains();
  }

  protected mayRevive(cpuset: ChildCpuset): boolean {
    return !cpuset.overlapsSibling();
  }

  protected makeValid(cpuset: ChildCpuset, taken: CpuSet, returned: CpuSet): void {
    this.setState(cpuset, 'root', taken, returned);
  }

  /** partition_xcpus_add() and partition_xcpus_del(), and then update_sibling_cpumasks() on `siblings`. */
  protected moveCpus(parent: Cpuset, taken: CpuSet, returned: CpuSet, siblings = parent.children): void {
    if (taken.isEmpty && returned.isEmpty) return;
    if (!parent.isChild()) parent.subpartitionCpus = parent.subpartitionCpus.minus(returned).or(taken);
    parent.effective = parent.effective.or(returned.and(this.host.processors.online)).minus(taken);
    this.host.updateTasks(parent);
    for (const sibling of siblings) {
      if (!sibling.isPartition) this.#lastEffective = this.effectiveOf(sibling);
      if (sibling.isPartition || !this.#lastEffective.equals(sibling.effective)) this.#updateSubtree(sibling);
    }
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

  /** partition_is_populated(): whether a task lives on its effective CPUs, not in another partition or in `except`. */
  protected abstract hasOwnTasks(cpuset: Cpuset, except?: Cpuset): boolean;

  /** The CPUs that the kernel believes a partition to have taken from its parent. */
  protected abstract claimed(cpuset: ChildCpuset): CpuSet;

  /** Works out its exclusive CPUs anew, once it has its effective ones. */
  protected abstract renewExclusiveCpus(cpuset: ChildCpuset): void;

  #returnable(cpuset: ChildCpuset): CpuSet {
    return cpuset.parent.isPartition ? this.claimed(cpuset).and(this.xcpus.of(cpuset.parent)) : NONE;
  }

  /** tasks_nocpu_error(): whether a partition of `cpus` would leave its tasks, or its parent's, nowhere to run. */
  #leavesTasksNoCpu(cpuset: ChildCpuset, cpus: CpuSet): boolean {
    const { parent } = cpuset;
    if (parent.effective.isSubsetOf(cpus) && this.hasOwnTasks(parent, cpuset)) return true;
    return !cpus.intersects(this.host.processors.online) && this.hasOwnTasks(cpuset);
  }

  /** update_cpumasks_hier(): unless `force`, it stops at a member whose effective CPUs are the same. */
  #updateSubtree(cpuset: ChildCpuset, force = false, top = cpuset): void {
    const { parent } = cpuset;
    const effective = this.effectiveOf(cpuset);
    const emptyPartition = cpuset.isPartition && effective.isEmpty;
    this.#lastEffective = effective.isEmpty && !emptyPartition ? parent.effective : effective;
    if (cpuset.partition === 'member' && !force && this.#lastEffective.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    if (nested || emptyPartition) this.updatePartition(cpuset);
    if (nested && !emptyPartition && !parent.isPartition) cpuset.partition = 'invalid';
    cpuset.effective = this.#lastEffective;
    this.renewExclusiveCpus(cpuset);

    this.host.updateTasks(cpuset);
    if (cpuset.isPartition && !cpuset.cpus.isEmpty) this.host.invalidateDomains();
    for (const child of cpuset.children) this.#updateSubtree(child, force, top);
  }
}
