import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { CpusetRules } from './cpuset-rules.js';
import { partitionCpus } from './domain-spans.js';
import { ExclusivePartitions } from './exclusive-partitions.js';

const NONE = CpuSet.EMPTY;

/** Linux 7.3: a partition takes those of its CPUs that no sibling has taken, and no sibling makes it invalid. */
export class Linux73Cpusets extends ExclusivePartitions implements CpusetRules {
  /** validate_change(): even a cpuset with tasks may be given no CPUs. */
  validate(cpuset: ChildCpuset, cpus: CpuSet): Errno {
    return !cpuset.exclusive || this.host.mayShrink(cpuset.effective, cpus) ? 0 : 'EBUSY';
  }

  /** update_cpumask() and partition_cpus_change() */
  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    const wasPartition = cpuset.isPartition;
    const xcpus = cpuset.partition === 'member' ? NONE : this.xcpus.compute(cpuset, cpus);
    if (!this.#mayHave(cpuset, xcpus)) this.#invalidate(cpuset);
    else if (cpuset.parent.isPartition) this.#resize(cpuset, xcpus);
    this.commit(cpuset, cpus, xcpus, wasPartition);
  }

  protected enable(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    if (!cpuset.parent.isPartition && this.#rootCanSpare(xcpus)) this.host.skipRemotePartition();
    if (!cpuset.parent.isPartition || !this.#mayHave(cpuset, xcpus)) return false;
    this.setState(cpuset, 'root', xcpus, NONE);
    return true;
  }

  /** cpuset_hotplug_update_tasks() */
  followHotplug(cpuset: ChildCpuset): void {
    const { parent } = cpuset;
    let effective = this.#effectiveOf(cpuset);
    if (cpuset.isPartition) {
      const forgotten = this.host.root.subpartitionCpus.isEmpty;
      if (!parent.isPartition || forgotten || this.#leavesTasksNoCpu(cpuset, effective)) {
        this.#invalidate(cpuset);
        effective = this.#partitionEffective(cpuset);
      }
    } else if (cpuset.partition === 'invalid' && !this.xcpus.of(cpuset).isEmpty) {
      this.#updatePartition(cpuset);
      if (cpuset.isPartition) effective = this.#partitionEffective(cpuset);
    }
    if (!effective.equals(cpuset.effective) && cpuset.setEffective(effective)) this.host.updateTasks(cpuset);
  }

  /** generate_sched_domains() */
  domainSpans(): CpuSet[] {
    const { root, processors, journal } = this.host;
    const spans = partitionCpus(root, processors.isolated);
    const overlap = spans.some((span, index) =>
      spans.slice(index + 1).some((other) => other.intersects(span)),
    );
    if (overlap) journal.warnOnce('two partitions share a CPU');
    return spans;
  }

  /** validate_partition(): a partition is load-balanced, so it cannot have isolated CPUs. */
  #mayHave(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    const { isolated } = this.host.processors;
    return !xcpus.isEmpty && !xcpus.intersects(isolated) && !this.#leavesTasksNoCpu(cpuset, xcpus);
  }

  /** remote_partition_enable() */
  #rootCanSpare(xcpus: CpuSet): boolean {
    const { root, processors } = this.host;
    const taken = root.subpartitionCpus.or(processors.isolated);
    return (
      xcpus.intersects(processors.online) && !xcpus.intersects(taken) && !root.effective.isSubsetOf(xcpus)
    );
  }

  /** tasks_nocpu_error() */
  #leavesTasksNoCpu(cpuset: ChildCpuset, cpus: CpuSet): boolean {
    const { parent } = cpuset;
    if (parent.effective.isSubsetOf(cpus) && hasOwnTasks(parent, cpuset)) return true;
    return !cpus.intersects(this.host.processors.online) && hasOwnTasks(cpuset);
  }

  #effectiveOf(cpuset: ChildCpuset): CpuSet {
    return cpuset.isPartition && cpuset.parent.isPartition
      ? this.#partitionEffective(cpuset)
      : inherited(cpuset);
  }

  #partitionEffective(cpuset: ChildCpuset): CpuSet {
    return this.xcpus.leftToPartition(cpuset, hasOwnTasks(cpuset));
  }

  protected setState(cpuset: ChildCpuset, state: Cpuset['partition'], taken: CpuSet, returned: CpuSet): void {
    const { parent } = cpuset;
    const { processors, journal } = this.host;
    // Clearing `CS_CPU_EXCLUSIVE` goes through validate_change(), and can fail.
    if (state !== cpuset.partition)
      cpuset.exclusive = state === 'root' || this.validate(cpuset, cpuset.cpus) !== 0;
    if (cpuset.partition === 'invalid' && !returned.isEmpty)
      journal.warnOnce('an invalid partition gave CPUs back');
    cpuset.partition = state;
    if (taken.isEmpty && returned.isEmpty) return;
    if (!taken.and(processors.online).isSubsetOf(parent.effective)) {
      journal.skip = 'the model does not cover a partition that takes CPUs which its parent lacks';
    }
    if (!parent.isChild()) parent.subpartitionCpus = parent.subpartitionCpus.minus(returned).or(taken);
    parent.effective = parent.effective.or(returned).and(processors.online).minus(taken);
    this.host.updateTasks(parent);
    // update_sibling_cpumasks() passes over partitions.
    for (const sibling of cpuset.siblings) {
      if (!sibling.isPartition && !inherited(sibling).equals(sibling.effective)) this.updateSubtree(sibling);
    }
  }

  /** Those of its exclusive CPUs that its parent can take back. */
  #held(cpuset: ChildCpuset): CpuSet {
    return cpuset.parent.isPartition ? this.xcpus.of(cpuset).and(this.xcpus.of(cpuset.parent)) : NONE;
  }

  /** update_parent_effective_cpumask(), for `partcmd_invalidate` */
  #invalidate(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) this.setState(cpuset, 'invalid', NONE, this.#held(cpuset));
  }

  /** update_parent_effective_cpumask(), for `partcmd_update` with new CPUs. The old ones are still checked too. */
  #resize(cpuset: ChildCpuset, xcpus: CpuSet): void {
    const held = cpuset.isPartition ? this.#held(cpuset) : NONE;
    const returned = held.minus(xcpus);
    if (this.#leavesTasksNoCpu(cpuset, cpuset.cpus) && !returned.intersects(this.host.processors.online)) {
      this.setState(cpuset, 'invalid', NONE, this.#held(cpuset));
    } else {
      this.setState(cpuset, 'root', xcpus.minus(held), returned);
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
      if (!cpus.isSubsetOf(this.xcpus.of(parent))) this.setState(cpuset, 'root', NONE, NONE);
      else if (!cpuset.overlapsSibling()) this.setState(cpuset, 'root', cpus.and(parent.effective), NONE);
    }
    if (wasPartition || cpuset.isPartition) this.host.invalidateDomains();
  }

  protected updateSubtree(cpuset: ChildCpuset, force = false, top = cpuset): void {
    const effective = this.#effectiveOf(cpuset);
    if (cpuset.partition === 'member' && !force && effective.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    const emptyPartition = cpuset.isPartition && effective.isEmpty;
    const parentHad = cpuset.parent.effective;
    if (nested || emptyPartition) this.#updatePartition(cpuset);
    // The kernel then gives it whatever CPUs it last worked out for a sibling.
    if (
      cpuset.isPartition &&
      !parentHad.equals(cpuset.parent.effective) &&
      cpuset.siblings.some((sibling) => !sibling.isPartition)
    ) {
      this.host.journal.skip = 'the model does not cover a partition that turns valid again beside a member';
    }
    if (nested && !emptyPartition && !cpuset.parent.isPartition) cpuset.partition = 'invalid';
    cpuset.effective = effective;
    if (cpuset.isPartition) this.xcpus.set(cpuset, this.xcpus.compute(cpuset, cpuset.cpus));
    else this.xcpus.reset(cpuset);

    this.host.updateTasks(cpuset);
    if (cpuset.isPartition && !cpuset.cpus.isEmpty) this.host.invalidateDomains();
    for (const child of cpuset.children) this.updateSubtree(child, force, top);
  }
}

/** compute_effective_cpumask() */
function inherited({ cpus, parent }: ChildCpuset): CpuSet {
  return cpus.intersects(parent.effective) ? cpus.and(parent.effective) : parent.effective;
}

/** partition_is_populated(): whether a task lives on its effective CPUs, not in another partition or in `except`. */
function hasOwnTasks(cpuset: Cpuset, except?: Cpuset): boolean {
  return (
    cpuset.taskCount > 0 ||
    cpuset.children.some((child) => child !== except && !child.isPartition && child.populated)
  );
}
