import { CpuSet } from '../../cpus/cpu-set.js';
import type { PolicyCpuset } from '../policies/policy.js';

/** A cpuset other than the root. */
export type ChildCpuset = Cpuset & { readonly parent: Cpuset };

export class Cpuset implements PolicyCpuset {
  /** In the order of their creation, which is the order in which changes reach them. */
  readonly children: ChildCpuset[] = [];
  taskCount = 0;
  cpus = CpuSet.EMPTY;
  /** `cpus_requested`, which only Android has: what was written, of which `cpus` has the part that was online. */
  requested: CpuSet | undefined;
  effective = CpuSet.EMPTY;
  /** `sched_load_balance`, under v1. */
  balanced = true;
  /** An `invalid` one was asked to be a partition, and cannot be one for now. */
  partition: 'member' | 'root' | 'invalid' = 'member';
  /** `CS_CPU_EXCLUSIVE`: siblings must keep off its CPUs. A partition does not always lose this with its validity. */
  exclusive = false;
  /** The CPUs that partitions below it have taken. */
  subpartitionCpus = CpuSet.EMPTY;
  /** `nr_subparts`: how many of its children Linux 6.12 believes to be partitions. */
  subpartitionCount = 0;

  constructor(
    readonly path: string,
    readonly parent: Cpuset | undefined,
  ) {}

  /** What its `cpuset.cpus` shows. */
  get written(): CpuSet {
    return this.requested ?? this.cpus;
  }

  get isPartition(): boolean {
    return this.partition === 'root';
  }

  /** Whether it or any descendant has a task. */
  get populated(): boolean {
    return this.taskCount > 0 || this.children.some((child) => child.populated);
  }

  get siblings(): ChildCpuset[] {
    return this.parent?.children.filter((child) => child !== this) ?? [];
  }

  isChild(): this is ChildCpuset {
    return this.parent !== undefined;
  }

  /**
   * partition_is_populated(): whether a task lives on its effective CPUs, not in another partition or in `except`.
   */
  hasOwnTasks(except?: Cpuset): boolean {
    if (this.taskCount > 0) return true;
    // The kernels look for partitions below only where their records show one.
    if (!except && this.subpartitionCpus.isEmpty && this.subpartitionCount === 0) return this.populated;
    const dependants = this.children.flatMap((child) => (child === except ? child.children : [child]));
    return dependants.some((cpuset) => !cpuset.isPartition && cpuset.populated);
  }

  /** Whether giving `cpus` to its child `taker` would leave tasks with nowhere to run. */
  wouldLeaveNoCpu(cpus: CpuSet, taker: Cpuset): boolean {
    return this.effective.isSubsetOf(cpus) && this.hasOwnTasks(taker);
  }

  overlapsSibling(): boolean {
    return this.siblings.some((sibling) => sibling.cpus.intersects(this.cpus));
  }

  /** validate_change(): whether `cpus` overlap a sibling, while either of the two is exclusive. */
  breaksExclusivity(cpus: CpuSet): boolean {
    return this.siblings.some(
      (sibling) => (this.exclusive || sibling.exclusive) && sibling.cpus.intersects(cpus),
    );
  }

  /**
   * hotplug_update_tasks(): takes `cpus`, or its parent's if it is no partition and they are none. Tells if they are
   * new.
   */
  setEffective(cpus: CpuSet): boolean {
    const isNew = !cpus.equals(this.effective);
    this.effective = cpus.isEmpty && this.parent && !this.isPartition ? this.parent.effective : cpus;
    return isNew;
  }

  /** Visits parents before their children. */
  forEachDescendant(visit: (cpuset: ChildCpuset) => void): void {
    for (const child of this.children) {
      visit(child);
      child.forEachDescendant(visit);
    }
  }
}
