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
    if (!this.mayHave(cpuset, xcpus)) this.invalidate(cpuset);
    else this.resize(cpuset, xcpus);
    this.commit(cpuset, cpus, xcpus, wasPartition);
  }

  protected enable(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    if (!cpuset.parent.isPartition && this.#rootCanSpare(xcpus)) this.host.skipRemotePartition();
    if (!cpuset.parent.isPartition || !this.mayHave(cpuset, xcpus)) return false;
    this.setState(cpuset, 'root', xcpus, NONE);
    return true;
  }

  /** cpuset_hotplug_update_tasks() */
  followHotplug(cpuset: ChildCpuset): void {
    let effective = this.effectiveOf(cpuset);
    if (cpuset.isPartition && !this.survivesHotplug(cpuset, effective)) {
      this.invalidate(cpuset);
      effective = this.partitionEffective(cpuset);
    } else if (cpuset.partition === 'invalid' && !this.xcpus.of(cpuset).isEmpty) {
      this.updatePartition(cpuset);
      if (cpuset.isPartition) effective = this.partitionEffective(cpuset);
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

  /** validate_partition() */
  protected override mayHave(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    return !xcpus.isEmpty && super.mayHave(cpuset, xcpus);
  }

  /** remote_partition_enable() */
  #rootCanSpare(xcpus: CpuSet): boolean {
    const { root, processors } = this.host;
    const taken = root.subpartitionCpus.or(processors.isolated);
    return (
      xcpus.intersects(processors.online) && !xcpus.intersects(taken) && !root.effective.isSubsetOf(xcpus)
    );
  }

  /** compute_effective_cpumask() itself gives a cpuset its parent's CPUs if it would have none. */
  protected override effectiveOf(cpuset: ChildCpuset): CpuSet {
    const { parent } = cpuset;
    const effective = super.effectiveOf(cpuset);
    return effective.isEmpty && !(cpuset.isPartition && parent.isPartition) ? parent.effective : effective;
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
    if (!taken.and(processors.online).isSubsetOf(parent.effective)) {
      journal.skip = 'the model does not cover a partition that takes CPUs which its parent lacks';
    }
    // update_sibling_cpumasks() passes over partitions.
    const others = cpuset.siblings.filter((sibling) => !sibling.isPartition);
    this.moveCpus(parent, taken, returned, others);
  }

  protected hasOwnTasks({ taskCount, children }: Cpuset, except?: Cpuset): boolean {
    return (
      taskCount > 0 || children.some((child) => child !== except && !child.isPartition && child.populated)
    );
  }

  protected claimed(cpuset: ChildCpuset): CpuSet {
    return this.xcpus.of(cpuset);
  }

  protected renewExclusiveCpus(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) this.xcpus.set(cpuset, this.xcpus.compute(cpuset, cpuset.cpus));
    else this.xcpus.reset(cpuset);
  }
}
