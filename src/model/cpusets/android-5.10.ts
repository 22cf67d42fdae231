import type { CpuSet } from '../../cpus/cpu-set.js';
import type { ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { CpusetHost, CpusetRules } from './cpuset-rules.js';
import { balancedSpans } from './domain-spans.js';

/** Android's 5.10, without partitions: a cpuset remembers what was written to it, under v1 too. */
export class Android510Cpusets implements CpusetRules {
  readonly #host: CpusetHost;

  constructor(host: CpusetHost) {
    this.#host = host;
    host.root.requested = host.processors.possible;
  }

  get writable(): CpuSet {
    return this.#host.processors.present;
  }

  /** validate_change(): a cpuset must hold its children's CPUs under v2 as well. */
  validate(cpuset: ChildCpuset, cpus: CpuSet): Errno {
    const { cgroup, processors } = this.#host;
    if (!holdsChildren(cpuset, cpus)) return 'EBUSY';
    if (cgroup === 'v1' && !cpus.isSubsetOf(cpuset.parent.written)) return 'EACCES';
    return cpuset.populated && !cpuset.cpus.isEmpty && !cpus.intersects(processors.online) ? 'ENOSPC' : 0;
  }

  /** update_flag() validates the CPUs too, and in v2 mode a child may have been given some that its parent lacks. */
  validateFlag(cpuset: Cpuset): Errno {
    return holdsChildren(cpuset, cpuset.written) ? 0 : 'EBUSY';
  }

  /** update_cpumask() */
  setCpus(cpuset: ChildCpuset, cpus: CpuSet): void {
    cpuset.requested = cpus;
    cpuset.cpus = cpus.and(this.#host.processors.online);
    this.#updateSubtree(cpuset);
  }

  makePartition(): void {
    this.#host.journal.skip = "the model of Android's 5.10 has no partitions";
  }

  makeMember(): void {
    // Every cpuset is one already.
  }

  /** cpuset_hotplug_update_tasks() */
  followHotplug(cpuset: ChildCpuset): void {
    if (cpuset.setEffective(cpuset.written.and(cpuset.parent.effective))) this.#host.updateTasks(cpuset);
  }

  domainSpans(): CpuSet[] {
    return balancedSpans(this.#host);
  }

  /** update_cpumasks_hier() stops at a cpuset whose effective CPUs are the same. */
  #updateSubtree(cpuset: ChildCpuset): void {
    const { cgroup } = this.#host;
    const own = cpuset.written.and(cpuset.parent.effective);
    const effective = own.isEmpty && cgroup !== 'v1' ? cpuset.parent.effective : own;
    if (effective.equals(cpuset.effective)) return;
    cpuset.effective = effective;
    this.#host.updateTasks(cpuset);
    if (cgroup !== 'v2' && cpuset.balanced && !cpuset.cpus.isEmpty) this.#host.invalidateDomains();
    for (const child of cpuset.children) this.#updateSubtree(child);
  }
}

function holdsChildren({ children }: Cpuset, cpus: CpuSet): boolean {
  return children.every((child) => child.written.isSubsetOf(cpus));
}
