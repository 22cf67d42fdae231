import { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { CpusetHost, CpusetRules } from './cpuset-rules.js';
import { balancedSpans } from './domain-spans.js';
import { validateCpus } from './validate.js';

/**
 * Linux 6.1: a parent lists the CPUs of all its subpartitions together, and a partition keeps no list of its own.
 */
export class Linux61Cpusets implements CpusetRules {
  readonly #host: CpusetHost;
  /** The cpusets that had CPUs of their own when last written to. The others have `use_parent_ecpus`. */
  readonly #ownEffective = new Set<Cpuset>();

  constructor(host: CpusetHost) {
    this.#host = host;
  }

  /** validate_change() */
  validate(cpuset: ChildCpuset, cpus: CpuSet): Errno {
    const errno = validateCpus(cpuset, cpus, this.#host.cgroup);
    return errno || (!cpuset.exclusive || this.#host.mayShrink(cpuset.cpus, cpus) ? 0 : 'EBUSY');
  }

  /** update_cpumask() */
  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    if (cpuset.breaksExclusivity(cpus)) {
      const conflicting = cpuset.parent.children.filter(
        (child) => child === cpuset || child.cpus.intersects(cpus),
      );
      for (const each of conflicting)
        if (each.isPartition && mayBePartition(each, each.cpus)) this.#invalidate(each);
    } else if (cpuset.partition !== 'member') {
      this.#updatePartition(cpuset, cpus);
    }
    cpuset.cpus = cpus;
    const keepsSubpartitions = cpuset.isPartition && !this.#subpartitionsTakeAll(cpuset);
    cpuset.subpartitionCpus = keepsSubpartitions ? cpuset.subpartitionCpus.and(cpus) : CpuSet.EMPTY;
    this.#updateSubtree(cpuset);
    if (cpuset.partition !== 'member') this.#updateSiblings(cpuset);
  }

  /** update_prstate(), to `root` */
  makePartition(cpuset: ChildCpuset): void {
    const { parent, cpus } = cpuset;
    // Asking again does not make an invalid partition valid.
    if (cpuset.partition !== 'member') return;
    const valid =
      mayBePartition(cpuset, cpus) &&
      cpus.intersects(parent.cpus) &&
      !cpuset.overlapsSibling() &&
      !parent.wouldLeaveNoCpu(cpus, cpuset);
    if (valid) {
      this.#moveCpus(parent, cpus, CpuSet.EMPTY);
      this.#partitionChanged(cpuset);
    }
    cpuset.partition = valid ? 'root' : 'invalid';
    cpuset.exclusive = valid;
    if (cpuset.children.length > 0) this.#updateSubtree(cpuset);
  }

  /** update_prstate(), to `member` */
  makeMember(cpuset: ChildCpuset): void {
    if (cpuset.partition === 'member') return;
    if (cpuset.isPartition) this.#returnCpus(cpuset);
    if (!cpuset.subpartitionCpus.isEmpty) {
      cpuset.subpartitionCpus = CpuSet.EMPTY;
      cpuset.effective = this.#computeEffective(cpuset);
    }
    cpuset.exclusive = false;
    this.#partitionChanged(cpuset);
    cpuset.partition = 'member';
    if (cpuset.children.length > 0) this.#updateSubtree(cpuset, true);
  }

  /** cpuset_hotplug_update_tasks() */
  followHotplug(cpuset: ChildCpuset): void {
    const { parent } = cpuset;
    if (cpuset.isPartition && this.#subpartitionsTakeAll(cpuset)) cpuset.subpartitionCpus = CpuSet.EMPTY;
    let effective = this.#computeEffective(cpuset).minus(cpuset.subpartitionCpus);
    if (
      cpuset.isPartition &&
      (parent.subpartitionCpus.isEmpty || (effective.isEmpty && cpuset.hasOwnTasks()))
    ) {
      this.#returnCpus(cpuset);
      if (!cpuset.subpartitionCpus.isEmpty) effective = this.#computeEffective(cpuset);
      cpuset.subpartitionCpus = CpuSet.EMPTY;
      cpuset.partition = 'invalid';
    } else if (cpuset.partition === 'invalid') {
      this.#updatePartition(cpuset);
    }
    if (cpuset.setEffective(effective)) this.#host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return balancedSpans(this.#host);
  }

  /** compute_effective_cpumask(): those of its CPUs that its parent has, or has given to subpartitions. */
  #computeEffective({ parent, cpus }: ChildCpuset): CpuSet {
    if (parent.subpartitionCpus.isEmpty) return cpus.and(parent.effective);
    return cpus.and(parent.effective.or(parent.subpartitionCpus)).and(this.#host.processors.online);
  }

  #subpartitionsTakeAll(cpuset: ChildCpuset): boolean {
    return this.#computeEffective(cpuset).isSubsetOf(cpuset.subpartitionCpus) && cpuset.hasOwnTasks();
  }

  /** The end of update_parent_subparts_cpumask(). */
  #moveCpus(parent: Cpuset, taken: CpuSet, returned: CpuSet): void {
    if (taken.isEmpty && returned.isEmpty) return;
    parent.subpartitionCpus = parent.subpartitionCpus.or(taken).minus(returned);
    parent.effective = parent.effective.minus(taken).or(returned.and(this.#host.processors.online));
    this.#host.updateTasks(parent);
  }

  /** update_parent_subparts_cpumask(), for `partcmd_disable` */
  #returnCpus({ parent, cpus }: ChildCpuset): void {
    if (parent.isPartition) this.#moveCpus(parent, CpuSet.EMPTY, cpus.and(parent.subpartitionCpus));
  }

  /** update_parent_subparts_cpumask(), for `partcmd_invalidate` */
  #invalidate(cpuset: ChildCpuset): void {
    if (cpuset.isPartition) cpuset.exclusive = false;
    cpuset.partition = 'invalid';
    this.#returnCpus(cpuset);
  }

  /**
   * update_parent_subparts_cpumask(), for `partcmd_update`: decides again whether it is a partition, for CPUs that
   * are being written, or else for those that it has.
   */
  #updatePartition(cpuset: ChildCpuset, written?: CpuSet): void {
    const { parent } = cpuset;
    const cpus = written ?? cpuset.cpus;
    if (!mayBePartition(cpuset, cpus)) return;
    const wanted = cpus.and(parent.cpus).minus(parent.subpartitionCpus);
    const spare = cpuset.cpus.minus(cpus).and(parent.subpartitionCpus);
    const leavesNoCpu =
      !wanted.isEmpty &&
      !spare.intersects(this.#host.processors.online) &&
      parent.wouldLeaveNoCpu(wanted, cpuset);
    const forgotten = !written && cpuset.isPartition && parent.subpartitionCpus.isEmpty;
    if (leavesNoCpu || forgotten) {
      if (written || cpuset.isPartition) this.#invalidate(cpuset);
    } else if (cpuset.isPartition || cpuset.exclusive || !cpuset.overlapsSibling()) {
      cpuset.partition = 'root';
      cpuset.exclusive = true;
      this.#moveCpus(parent, wanted, spare);
    }
  }

  /** update_prstate() tells those who share its parent's CPUs that it has become, or ceased to be, a partition. */
  #partitionChanged(cpuset: ChildCpuset): void {
    this.#host.updateTasks(cpuset.parent);
    this.#updateSiblings(cpuset);
    this.#host.invalidateDomains();
  }

  /** update_sibling_cpumasks() */
  #updateSiblings(cpuset: ChildCpuset): void {
    for (const sibling of cpuset.siblings) if (!this.#ownEffective.has(sibling)) this.#updateSubtree(sibling);
  }

  /** update_cpumasks_hier(): unless `force`, it stops at a member whose effective CPUs are the same. */
  #updateSubtree(cpuset: ChildCpuset, force = false, top = cpuset): void {
    const { parent } = cpuset;
    const { cgroup, processors } = this.#host;
    let effective = this.#computeEffective(cpuset);
    if (cgroup === 'v1' || !effective.isEmpty) {
      this.#ownEffective.add(cpuset);
    } else if (!cpuset.isPartition || !cpuset.cpus.equals(cpuset.subpartitionCpus)) {
      this.#ownEffective.delete(cpuset);
      effective = parent.effective;
    }
    if (cpuset.partition === 'member' && !force && effective.equals(cpuset.effective)) return;

    const nested = cpuset !== top && cpuset.partition !== 'member';
    if (nested) this.#updatePartition(cpuset);
    if (!cpuset.isPartition && !cpuset.subpartitionCpus.isEmpty) {
      effective = effective.or(cpuset.subpartitionCpus).and(processors.online);
      cpuset.subpartitionCpus = CpuSet.EMPTY;
    }
    cpuset.effective = effective.minus(cpuset.subpartitionCpus);
    if (nested && !parent.isPartition) cpuset.partition = 'invalid';

    this.#host.updateTasks(cpuset);
    const shapesDomain = cgroup === 'v2' ? cpuset.isPartition : cpuset.balanced;
    if (shapesDomain && !cpuset.cpus.isEmpty) this.#host.invalidateDomains();
    for (const child of cpuset.children) this.#updateSubtree(child, force, top);
  }
}

function mayBePartition(cpuset: ChildCpuset, cpus: CpuSet): boolean {
  return cpuset.parent.isPartition && !cpus.isEmpty;
}
