import type { CpuSet } from '../../cpus/cpu-set.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';

/** validate_change(): why `cpuset.cpus` may not become `cpus`. */
export function validateCpus(cpuset: ChildCpuset, cpus: CpuSet, cgroup: CgroupVersion): Errno {
  if (cgroup === 'v1') {
    if (cpuset.children.some((child) => !child.cpus.isSubsetOf(cpus))) return 'EBUSY';
    if (!cpus.isSubsetOf(cpuset.parent.cpus)) return 'EACCES';
  }
  return cpus.isEmpty && cpuset.populated ? 'ENOSPC' : 0;
}

/** cgroup_migrate_vet_dst(): below the root, a v2 cgroup and its descendants never both have tasks. */
export function validateAttach(cpuset: Cpuset): Errno {
  if (isBelowTasks(cpuset)) return 'EOPNOTSUPP';
  return cpuset.isChild() && cpuset.children.some((child) => child.populated) ? 'EBUSY' : 0;
}

/** cgroup_vet_subtree_control_enable(): why a v2 cgroup may not turn the controller on for its first child. */
export function validateChildren(cpuset: Cpuset): Errno {
  return cpuset.children.length === 0 && isBelowTasks(cpuset) ? 'EOPNOTSUPP' : 0;
}

function isBelowTasks({ parent }: Cpuset): boolean {
  return parent !== undefined && parent.isChild() && (parent.taskCount > 0 || isBelowTasks(parent));
}
