import type { CpuSet } from '../../cpus/cpu-set.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';

export interface CpusetHost {
  readonly root: Cpuset;
  readonly cgroup: CgroupVersion;
  readonly processors: Processors;
  readonly journal: Journal;
  /** Whether the root domain of the first of `current` could do with only `cpus`. */
  mayShrink(current: CpuSet, cpus: CpuSet): boolean;
  /** Lets the policy decide anew on the masks of the cpuset's own tasks. */
  updateTasks(cpuset: Cpuset): void;
  /** Has the root domains rebuilt once the current change is through. */
  invalidateDomains(): void;
  /** Skips the scenario: a partition is about to take its CPUs from the root, past a parent that is none. */
  skipRemotePartition(): void;
}

/**
 * How a kernel works out effective CPUs and partitions. None derives them from the settings alone:
 * each change reaches only certain cpusets, and the others keep what they had.
 */
export interface CpusetRules {
  /** The CPUs that a write may name. The default is those of the root. */
  readonly writable?: CpuSet;
  /** Why `cpuset.cpus` may not become `cpus`. */
  validate(cpuset: ChildCpuset, cpus: CpuSet): Errno;
  /** Why `sched_load_balance` may not be written. */
  validateFlag?(cpuset: Cpuset): Errno;
  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void;
  makePartition(cpuset: ChildCpuset): void;
  makeMember(cpuset: ChildCpuset): void;
  /** Called for each cpuset, parents first, once the root has taken in a change of the online CPUs. */
  followHotplug(cpuset: ChildCpuset): void;
  /** The CPUs of each root domain. */
  domainSpans(): CpuSet[];
}
