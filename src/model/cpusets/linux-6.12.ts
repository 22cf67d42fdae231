import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { CpusetRules } from './cpuset-rules.js';
import { partitionSpans } from './domain-spans.js';
import { ExclusivePartitions } from './exclusive-partitions.js';
import { validateCpus } from './validate.js';

const NONE = CpuSet.EMPTY;
const GAVE_BACK = 'an invalid partition gave CPUs back';

/** Linux 6.12: a write that overlaps a partition makes it invalid. Only the root lists its subpartition CPUs. */
export class Linux612Cpusets extends ExclusivePartitions implements CpusetRules {
  /** The effective CPUs last worked out for any cpuset. A partition that turns valid on the way gets these. */
  #lastEffective = NONE;

  /** validate_change() */
  validate(cpuset: ChildCpuset, cpus: CpuSet): Errno {
    const errno = validateCpus(cpuset, cpus, this.host.cgroup);
    return errno || (!cpuset.isPartition || this.host.mayShrink(cpuset.effective, cpus) ? 0 : 'EBUSY');
  }

  /** update_cpumask() */
  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    const wasPartition = cpuset.isPartition;
    const xcpus = wasPartition || cpus.isEmpty ? this.xcpus.compute(cpuset, cpus) : this.xcpus.of(cpuset);
    const conflicts = cpuset.breaksExclusivity(cpus);
    const invalid = conflicts || (wasPartition && xcpus.isEmpty) || !this.#mayHave(cpuset, xcpus);
    for (const sibling of conflicts ? cpuset.parent.children : []) {
      if (this.xcpus.of(sibling).intersects(cpus)) this.#invalidate(sibling);
    }
    if (invalid) this.#invalidate(cpuset);
    else if (cpuset.partition !== 'member') this.#resize(cpuset, xcpus.isEmpty ? cpus : xcpus);
    this.commit(cpuset, cpus, xcpus, wasPartition);
  }

  protected enable(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    if (xcpus.isEmpty || (!cpuset.exclusive && cpuset.overlapsSibling())) return false;
    if (cpuset.parent.isPartition) {
      if (!this.#mayHave(cpuset, xcpus)) return false;
      cpuset.exclusive = true;
      this.setState(cpuset, 'root', xcpus, NONE);
      return true;
    }
    const { root } = this.host;
    if (xcpus.intersects(root.subpartitionCpus) || root.effective.isSubsetOf(xcpus)) return false;
    this.#makeRemote(cpuset, xcpus);
    return true;
  }

  /** cpuset_hotplug_update_tasks() */
  followHotplug(cpuset: ChildCpuset): void {
    const { parent } = cpuset;
    const { root, processors } = this.host;
    let effective = this.xcpus.effectiveOf(cpuset);
    if (cpuset.isPartition) {
      if (!parent.isPartition || root.subpartitionCpus.isEmpty || this.#leavesTasksNoCpu(cpuset, effective))
        this.#invalidate(cpuset);
      effective = this.xcpus.effectiveOf(cpuset);
    } else if (cpuset.partition === 'invalid' && this.xcpus.of(cpuset).intersects(processors.online)) {
      this.#updatePartition(cpuset);
      if (cpuset.isPartition) effective = this.xcpus.effectiveOf(cpuset);
    }
    if (cpuset.setEffective(effective)) this.host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return partitionSpans(this.host);
  }

  /** prstate_housekeeping_conflict(): a partition is load-balanced, so it cannot have isolated CPUs. */
  #mayHave(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    return !xcpus.intersects(this.host.processors.isolated) && !this.#leavesTasksNoCpu(cpuset, xcpus);
  }

  /** tasks_nocpu_error(): whether a partition of `cpus` would leave its tasks, or its parent's, nowhere to run. */
  #leavesTasksNoCpu(cpuset: ChildCpuset, cpus: CpuSet): boolean {
    if (cpuset.parent.wouldLeaveNoCpu(cpus, cpuset)) return true;
    return !cpus.intersects(this.host.processors.online) && cpuset.hasOwnTasks();
  }

  protected setState(cpuset: ChildCpuset, state: Cpuset['partition'], taken: CpuSet, returned: CpuSet): void {
    const { parent } = cpuset;
    const { journal } = this.host;
    if (cpuset.partition === 'invalid' && !returned.isEmpty) journal.warnOnce(GAVE_BACK);
    if (state !== 'root') {
      cpuset.exclusive = false;
      cpuset.subpartitionCount = 0;
    }
    if (parent.isPartition && (cpuset.isPartition || state !== cpuset.partition)) {
      parent.subpartitionCount += Number(state === 'root') - Number(cpuset.isPartition);
      if (parent.subpartitionCount < 0) journal.warnOnce('a count of partitions fell below zero');
    }
    cpuset.partition = state;
    this.#moveCpus(parent, taken, returned, cpuset);
  }

  /** partition_xcpus_add() and partition_xcpus_del(), and then update_sibling_cpumasks(). */
  #moveCpus(parent: Cpuset, taken: CpuSet, returned: CpuSet, partition?: Cpuset): void {
    if (taken.isEmpty && returned.isEmpty) return;
    if (!parent.isChild()) parent.subpartitionCpus = parent.subpartitionCpus.minus(returned).or(taken);
    parent.effective = parent.effective.or(returned.and(this.host.processors.online)).minus(taken);
    this.host.updateTasks(parent);
    for (const child of parent.children) {
      if (child === partition) continue;
      if (!child.isPartition) this.#lastEffective = this.xcpus.effectiveOf(child);
      if (child.isPartition || !this.#lastEffective.equals(child.effective)) this.updateSubtree(child);
    }
  }

  /**
   * remote_partition_enable(): below an invalid partition that still has exclusive CPUs, a new one takes its CPUs
   * straight from the root. That updates the parent, which loses them, so they go back and leave a partition that
   * has none.
   */
  #makeRemote(cpuset: ChildCpuset, xcpus: CpuSet): void {
    const { root, journal } = this.host;
    this.#moveCpus(root, xcpus, NONE);
    if (!this.xcpus.of(cpuset.parent).isEmpty) this.host.skipRemotePartition();
    this.#moveCpus(root, NONE, xcpus);
    if (cpuset.partition === 'invalid') journal.warnOnce(GAVE_BACK);
    journal.warnOnce('a partition lost its CPUs while it was being made');
    cpuset.partition = 'root';
  }

  /** It turns valid even where update_partition_exclusive() fails on its old CPUs. */
  #makeValid(cpuset: ChildCpuset, taken: CpuSet, returned: CpuSet): void {
    if (!cpuset.isPartition) {
      cpuset.exclusive ||= !cpuset.overlapsSibling() && this.host.mayShrink(cpuset.effective, cpuset.cpus);
    }
    this.setState(cpuset, 'root', taken, returned);
  }

  /** update_parent_effective_cpumask(), for `partcmd_invalidate` */
  #invalidate(cpuset: ChildCpuset): void {
    if (!cpuset.isPartition) return;
    const { parent, cpus } = cpuset;
    this.setState(cpuset, 'invalid', NONE, parent.isPartition ? cpus.and(this.xcpus.of(parent)) : NONE);
  }

  /** update_parent_effective_cpumask(), for `partcmd_update` with new CPUs */
  #resize(cpuset: ChildCpuset, cpus: CpuSet): void {
    if (!cpuset.parent.isPartition || cpus.isEmpty) return;
    const offered = this.xcpus.of(cpuset.parent);
    const held = cpuset.isPartition ? cpuset.cpus.and(offered) : NONE;
    const returned = held.minus(cpus);
    const leavesNoCpu = this.#leavesTasksNoCpu(cpuset, cpuset.cpus) || this.#leavesTasksNoCpu(cpuset, cpus);
    if (leavesNoCpu && !returned.intersects(this.host.processors.online)) {
      this.setState(cpuset, 'invalid', NONE, cpuset.cpus.and(offered));
    } else {
      this.#makeValid(cpuset, cpus.and(offered).minus(held), returned);
    }
  }

  /** update_parent_effective_cpumask(), for `partcmd_update` with the CPUs that it has */
  #updatePartition(cpuset: ChildCpuset): void {
    const { parent, cpus } = cpuset;
    if (!parent.isPartition || cpus.isEmpty) return;
    const wasPartition = cpuset.isPartition;
    if (this.#leavesTasksNoCpu(cpuset, cpus)) {
      this.#invalidate(cpuset);
    } else if (!wasPartition) {
      // One that asks for more than its parent's exclusive CPUs turns valid unchecked, and takes nothing.
      if (!cpus.isSubsetOf(this.xcpus.of(parent))) this.#makeValid(cpuset, NONE, NONE);
      else if (!cpuset.overlapsSibling() && !cpus.intersects(this.host.processors.isolated))
        this.#makeValid(cpuset, cpus.and(parent.effective), NONE);
    }
    if (wasPartition !== cpuset.isPartition) this.host.invalidateDomains();
  }

  protected updateSubtree(cpuset: ChildCpuset, force = false, top = cpuset): void {
    const { parent } = cpuset;
    const effective = this.xcpus.effectiveOf(cpuset);
    const emptyPartition = cpuset.isPartition && effective.isEmpty;
    this.#lastEffective = effective.isEmpty && !emptyPartition ? parent.effective : effective;
    if (cpuset.partition === 'member' && !force && this.#lastEffective.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    if (nested || emptyPartition) this.#updatePartition(cpuset);
    if (nested && !emptyPartition && !parent.isPartition) cpuset.partition = 'invalid';
    cpuset.effective = this.#lastEffective;
    if (cpuset.isPartition) this.xcpus.set(cpuset, cpuset.cpus.and(this.xcpus.of(parent)));
    else if (cpuset.partition === 'invalid') this.xcpus.reset(cpuset);

    this.host.updateTasks(cpuset);
    if (cpuset.isPartition && !cpuset.cpus.isEmpty) this.host.invalidateDomains();
    for (const child of cpuset.children) this.updateSubtree(child, force, top);
  }
}
