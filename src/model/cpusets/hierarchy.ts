import { CpuSet } from '../../cpus/cpu-set.js';
import { parentPath } from '../../scenario/cpuset-path.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { ActionOf } from '../../scenario/verbs.js';
import type { Scheduler } from '../sched/scheduler.js';
import { type ChildCpuset, Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';
import type { Task } from '../state/task.js';
import type { CpusetHost, CpusetRules } from './cpuset-rules.js';
import { validateAttach, validateChildren } from './validate.js';

/** The cgroup file system, as far as cpusets go. */
export class Hierarchy implements CpusetHost {
  readonly root: Cpuset;
  readonly processors: Processors;
  readonly journal: Journal;
  readonly byPath = new Map<string, Cpuset>();

  readonly #scheduler: Scheduler;
  readonly #rules: CpusetRules;
  #domainsAreStale = false;

  constructor(
    readonly cgroup: CgroupVersion,
    Rules: new (host: CpusetHost) => CpusetRules,
    scheduler: Scheduler,
  ) {
    this.#scheduler = scheduler;
    this.root = scheduler.init.cpuset;
    this.processors = scheduler.processors;
    this.journal = scheduler.journal;
    this.root.partition = 'root';
    this.root.effective = this.processors.online;
    this.root.cpus = cgroup === 'v1' ? this.processors.online : this.processors.possible;
    this.byPath.set('/', this.root);
    this.#rules = new Rules(this);
  }

  write({ path, cpus, partition, sched_load_balance: balanced }: ActionOf<'cpuset'>): Errno {
    const cpuset = this.byPath.get(path) ?? this.#create(path);
    if (!(cpuset instanceof Cpuset)) return cpuset;
    return (
      (cpus === undefined ? 0 : this.#writeCpus(cpuset, CpuSet.parse(cpus))) ||
      (partition === undefined ? 0 : this.#writePartition(cpuset, partition)) ||
      (balanced === undefined ? 0 : this.#writeBalanced(cpuset, balanced))
    );
  }

  /** cpuset_can_attach() */
  attach(tasks: Iterable<Task>, path: string): Errno {
    const cpuset = this.byPath.get(path);
    if (!cpuset) return 'ENOENT';
    const errno = this.cgroup === 'v2' ? validateAttach(cpuset) : 0;
    const threads = [...tasks].filter((thread) => thread.cpuset !== cpuset);
    if (errno || threads.length === 0) return errno;
    return cpuset.effective.isEmpty ? 'ENOSPC' : this.#scheduler.move(threads, cpuset);
  }

  /** cpuset_can_fork() and cpuset_fork(), for CLONE_INTO_CGROUP. */
  forkInto(parent: Task, name: string, path: string): Errno {
    const cpuset = this.byPath.get(path);
    if (!cpuset) return 'ENOENT';
    if (parent.uid !== 0) return 'EACCES';
    const scheduler = this.#scheduler;
    if (!parent.canFork || cpuset === parent.cpuset) return scheduler.fork(parent, name);
    return (
      validateAttach(cpuset) ||
      (cpuset.effective.isEmpty ? 'ENOSPC' : scheduler.fork(parent, name)) ||
      scheduler.move([scheduler.tasks.get(name) as Task], cpuset, true)
    );
  }

  /** cpuset_hotplug_workfn(), later cpuset_handle_hotplug(). The root's own tasks keep their masks. */
  followHotplug(): void {
    const { root } = this;
    const { online } = this.processors;
    if (!root.effective.equals(online) || !root.subpartitionCpus.isEmpty) {
      if (online.isSubsetOf(root.subpartitionCpus)) {
        root.subpartitionCpus = CpuSet.EMPTY;
        root.subpartitionCount = 0;
      }
      root.effective = online.minus(root.subpartitionCpus);
      if (this.cgroup === 'v1') root.cpus = online;
      root.forEachDescendant((cpuset) => {
        if (this.cgroup === 'v1') this.#dropOfflineCpus(cpuset);
        else this.#rules.followHotplug(cpuset);
      });
    }
    this.rebuildDomains();
  }

  mayShrink(current: CpuSet, cpus: CpuSet): boolean {
    return this.#scheduler.admission.mayShrink(current, cpus);
  }

  updateTasks(cpuset: Cpuset): void {
    this.#scheduler.updateTasksOf(cpuset);
  }

  invalidateDomains(): void {
    this.#domainsAreStale = true;
  }

  skipRemotePartition(): void {
    this.journal.skip = 'the model does not cover remote partitions';
  }

  rebuildDomains(): void {
    this.#domainsAreStale = false;
    this.#scheduler.rebuildDomains(this.#rules.domainSpans());
  }

  #create(path: string): Cpuset | Errno {
    const parent = this.byPath.get(parentPath(path));
    if (!parent) return 'ENOENT';
    const errno = this.cgroup === 'v2' ? validateChildren(parent) : 0;
    if (errno) return errno;
    const cpuset = new Cpuset(path, parent) as ChildCpuset;
    if (this.cgroup !== 'v1') cpuset.effective = parent.effective;
    parent.children.push(cpuset);
    this.byPath.set(path, cpuset);
    return cpuset;
  }

  /** update_cpumask() */
  #writeCpus(cpuset: Cpuset, cpus: CpuSet): Errno {
    if (!cpuset.isChild()) return this.cgroup === 'v2' ? 'ENOENT' : 'EACCES';
    if (!cpus.isSubsetOf(this.processors.possible)) return 'ERANGE';
    if (!cpus.isSubsetOf(this.#rules.writable ?? this.root.cpus)) return 'EINVAL';
    if (cpus.equals(cpuset.written)) return 0;
    const errno = this.#rules.validate(cpuset, cpus);
    if (errno) return errno;
    this.#rules.setCpus(cpuset, cpus);
    return this.#finishWrite();
  }

  #writePartition(cpuset: Cpuset, partition: 'root' | 'member'): Errno {
    if (!cpuset.isChild()) return 'ENOENT';
    if (partition === 'root') this.#rules.makePartition(cpuset);
    else this.#rules.makeMember(cpuset);
    // A partition that cannot be had is no error: it is left invalid.
    return this.#finishWrite();
  }

  /** update_flag() */
  #writeBalanced(cpuset: Cpuset, balanced: boolean): Errno {
    const errno = this.#rules.validateFlag?.(cpuset);
    if (errno) return errno;
    if (balanced !== cpuset.balanced && !cpuset.cpus.isEmpty) this.invalidateDomains();
    cpuset.balanced = balanced;
    return this.#finishWrite();
  }

  #finishWrite(): Errno {
    if (this.#domainsAreStale) this.rebuildDomains();
    return 0;
  }

  /**
   * hotplug_update_tasks_legacy(): plain v1 forgets an offline CPU for good, unless it is Android's, and moves the
   * tasks of an empty cpuset up.
   */
  #dropOfflineCpus(cpuset: ChildCpuset): void {
    const left = cpuset.written.and(cpuset.parent.effective);
    const changed = !left.equals(cpuset.effective);
    cpuset.cpus = cpuset.effective = left;
    if (left.isEmpty) {
      let ancestor = cpuset.parent;
      while (ancestor.cpus.isEmpty && ancestor.parent) ancestor = ancestor.parent;
      for (const task of this.#scheduler.tasksOf(cpuset)) this.#scheduler.move([task], ancestor);
    } else if (changed) {
      this.updateTasks(cpuset);
    }
  }
}
