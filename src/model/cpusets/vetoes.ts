import type { CpuSet } from '../../cpus/cpu-set.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';

/** Why `cpuset.cpus` may not become `cpus`. */
export function vetoCpus(cpuset: ChildCpuset, cpus: CpuSet, cgroup: CgroupVersion): Errno {
  if (cgroup === 'v1') {
    if (cpuset.children.some((child) => !child.cpus.isSubsetOf(cpus))) return 'EBUSY';
    if (!cpus.isSubsetOf(cpuset.parent.cpus)) return 'EACCES';
  }
  return cpus.isEmpty && cpuset.populated ? 'ENOSPC' : 0;
}

/** Why a task may not join a v2 cgroup. Below the root, a cgroup and its descendants never both have tasks. */
export function vetoTask(cpuset: Cpuset): Errno {
  if (isBelowTasks(cpuset)) return 'EOPNOTSUPP';
  return cpuset.isChild() && cpuset.children.some((child) => child.populated) ? 'EBUSY' : 0;
}

/** Why a v2 cgroup may not turn the controller on for its first child. */
export function vetoChildren(cpuset: Cpuset): Errno {
  return cpuset.children.length === 0 && isBelowTasks(cpuset) ? 'EOPNOTSUPP' : 0;
}

function isBelowTasks({ parent }: Cpuset): boolean {
  return parent !== undefined && parent.isChild() && (parent.taskCount > 0 || isBelowTasks(parent));
}
