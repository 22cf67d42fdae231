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
    const invalid = conflicts || (wasPartition && xcpus.isEmpty) || !this.mayHave(cpuset, xcpus);
    for (const sibling of conflicts ? cpuset.parent.children : []) {
      if (this.xcpus.of(sibling).intersects(cpus)) this.invalidate(sibling);
    }
    if (invalid) this.invalidate(cpuset);
    else if (cpuset.partition !== 'member') this.resize(cpuset, xcpus.isEmpty ? cpus : xcpus);
    this.commit(cpuset, cpus, xcpus, wasPartition);
  }

  protected enable(cpuset: ChildCpuset, xcpus: CpuSet): boolean {
    if (xcpus.isEmpty || (!cpuset.exclusive && cpuset.overlapsSibling())) return false;
    if (cpuset.parent.isPartition) {
      if (!this.mayHave(cpuset, xcpus)) return false;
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
    const { online } = this.host.processors;
    let effective = this.effectiveOf(cpuset);
    if (cpuset.isPartition) {
      if (!this.survivesHotplug(cpuset, effective)) this.invalidate(cpuset);
      effective = this.effectiveOf(cpuset);
    } else if (cpuset.partition === 'invalid' && this.xcpus.of(cpuset).intersects(online)) {
      this.updatePartition(cpuset);
      if (cpuset.isPartition) effective = this.effectiveOf(cpuset);
    }
    if (cpuset.setEffective(effective)) this.host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return partitionSpans(this.host);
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
    this.moveCpus(parent, taken, returned, cpuset.siblings);
  }

  /**
   * remote_partition_enable(): below an invalid partition that still has exclusive CPUs, a new one takes its CPUs
   * straight from the root. That updates the parent, which loses them, so they go back and leave a partition that
   * has none.
   */
  #makeRemote(cpuset: ChildCpuset, xcpus: CpuSet): void {
    const { root, journal } = this.host;
    this.moveCpus(root, xcpus, NONE);
    if (!this.xcpus.of(cpuset.parent).isEmpty) this.host.skipRemotePartition();
    this.moveCpus(root, NONE, xcpus);
    if (cpuset.partition === 'invalid') journal.warnOnce(GAVE_BACK);
    journal.warnOnce('a partition lost its CPUs while it was being made');
    cpuset.partition = 'root';
  }

  /** It turns valid even where update_partition_exclusive() fails on its old CPUs. */
  protected override makeValid(cpuset: ChildCpuset, taken: CpuSet, returned: CpuSet): void {
    if (!cpuset.isPartition) {
      cpuset.exclusive ||= !cpuset.overlapsSibling() && this.host.mayShrink(cpuset.effective, cpuset.cpus);
    }
    this.setState(cpuset, 'root', taken, returned);
  }

  protected override mayRevive(cpuset: ChildCpuset): boolean {
    return super.mayRevive(cpuset) && !cpuset.cpus.intersects(this.host.processors.isolated);
  }

  protected hasOwnTasks(cpuset: Cpuset, except?: Cpuset): boolean {
    return cpuset.hasOwnTasks(except);
  }

  protected claimed(cpuset: ChildCpuset): CpuSet {
    return cpuset.cpus;
  }

  protected renewExclusiveCpus(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) this.xcpus.set(cpuset, cpuset.cpus.and(this.xcpus.of(cpuset.parent)));
    else if (cpuset.partition === 'invalid') this.xcpus.reset(cpuset);
  }
}
