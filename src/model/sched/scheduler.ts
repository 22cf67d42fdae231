import { CpuSet } from '../../cpus/cpu-set.js';
import { isRealTime } from '../../scenario/kinds.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Policy } from '../policies/policy.js';
import { Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';
import { Task, type TaskHost } from '../state/task.js';
import type { Admission } from './admission.js';
import { lowest, RootDomains } from './root-domains.js';
import { SystemView } from './system-view.js';

/** Keeps the tasks, and puts each question about their masks to the policy. */
export class Scheduler implements TaskHost {
  readonly journal = new Journal();
  readonly admission: Admission;
  /** The parent of spawned tasks. Its mask changes as any other in the root cpuset does. */
  readonly init: Task;
  readonly tasks = new Map<string, Task>();

  readonly #policy: Policy;
  readonly #system: SystemView;
  readonly #domains: RootDomains;
  /** The tasks for which waking up may change something. */
  readonly #disturbed = new Set<Task>();
  /** The task whose system call is under way. All others are asleep. */
  #caller: Task | undefined;

  constructor(
    readonly processors: Processors,
    cgroup: CgroupVersion,
    policy: Policy,
    AdmissionControl: typeof Admission,
  ) {
    const { possible, online, isolated } = processors;
    const root = new Cpuset('/', undefined);
    this.#policy = policy;
    this.#domains = new RootDomains(possible, online.minus(isolated));
    this.admission = new AdmissionControl(processors, this.#domains, this.journal);
    this.#system = new SystemView(cgroup, processors, root, this.admission, this.journal);
    // sched_init_smp() keeps init off the isolated CPUs.
    const [mask, mayBeOn] = [possible.minus(isolated), online.minus(isolated)];
    this.init = new Task(
      undefined,
      { bits: 64, uid: 0, cpuset: root, mask, saved: undefined, mayBeOn },
      this,
    );
  }

  /** Init's own execve is a 64-bit one like any other, which shows only where its mask lacks some CPU. */
  startInit(): void {
    if (!this.processors.isolated.isEmpty) this.afterExecve(this.init, false);
  }

  fork(parent: Task, name: string, asThread = false): Errno {
    if (!parent.canFork) return 'EAGAIN';
    const child = new Task(name, parent, this);
    // sched_fork()
    if (!parent.deadline && !(parent.resetsOnFork && isRealTime(parent.policy))) child.policy = parent.policy;
    if (asThread) child.threads = parent.threads.add(child);
    this.tasks.set(name, child);
    child.keepMask(`inherited from ${parent.name ?? 'init'}`);
    return 0;
  }

  exit(name: string): Errno {
    const task = this.tasks.get(name);
    if (!task) return 'ESRCH';
    this.admission.release(task);
    task.cpuset.taskCount--;
    task.threads.delete(task);
    this.#disturbed.delete(task);
    this.tasks.delete(name);
    return 0;
  }

  /** arch_setup_new_exec(): the task has been given a program of the width that it now has. */
  afterExecve(task: Task, outOfMemory: boolean): void {
    this.#disturbed.add(task);
    if (!this.processors.confines32) return;
    this.#caller = task;
    this.#system.outOfMemory = outOfMemory;
    if (task.bits === 32) this.#policy.execve32(task, this.#system);
    else this.#policy.execve64(task, this.#system);
    this.#system.outOfMemory = false;
    this.#caller = undefined;
  }

  request(task: Task, cpus: CpuSet, caller: Task): Errno {
    this.#caller = caller;
    const errno = this.#policy.request(task, this.#system, cpus);
    this.#caller = undefined;
    return errno;
  }

  /** cpuset_can_attach() and cpuset_attach(). All of the tasks move, or none. */
  move(tasks: readonly Task[], to: Cpuset, atBirth = false): Errno {
    const deadlineTasks = tasks.filter(({ deadline }) => deadline);
    if (!this.admission.reserve(deadlineTasks, to)) return 'EBUSY';
    for (const task of tasks) {
      const from = task.cpuset;
      from.taskCount--;
      to.taskCount++;
      task.cpuset = to;
      this.#disturbed.add(task);
      this.#policy.cpusetChanged(task, this.#system, atBirth ? { from, atBirth } : { from });
    }
    return 0;
  }

  /** __sched_setscheduler() */
  setPolicy(task: Task, policy: string, resetsOnFork: boolean): Errno {
    this.#disturbed.add(task);
    if (policy === 'SCHED_DEADLINE') {
      const refusal = this.admission.admit(task);
      if (refusal) return refusal;
    } else {
      this.admission.release(task);
    }
    task.policy = policy;
    task.resetsOnFork = resetsOnFork;
    return 0;
  }

  tasksOf(cpuset: Cpuset): Task[] {
    if (cpuset.taskCount === 0) return [];
    return [this.init, ...this.tasks.values()].filter((task) => task.cpuset === cpuset);
  }

  updateTasksOf(cpuset: Cpuset): void {
    for (const task of this.tasksOf(cpuset)) this.#policy.cpusetChanged(task, this.#system, {});
  }

  rebuildDomains(spans: readonly CpuSet[]): void {
    if (spans.some((span) => span.isEmpty)) {
      this.journal.doubt = 'a root domain has only isolated CPUs, which a kernel does not always survive';
    }
    this.#domains.rebuild(spans);
    this.admission.domainsRebuilt();
    this.#disturbed.add(this.init);
    for (const task of this.tasks.values()) this.#disturbed.add(task);
  }

  decided(task: Task, mask: CpuSet, rule: string): void {
    if (task.name !== undefined) this.journal.explain(task.name, rule);
    if (task.deadline && !mask.equals(task.mask)) this.admission.allocated.maskChanging(task, mask);
    // A running task that has to leave its CPU may be sent to any of the new ones.
    if (task === this.#caller && !task.mayBeOn.isSubsetOf(mask)) {
      const targets = mask.and(this.processors.online);
      if (task.deadline) {
        this.admission.allocated.moving(task, this.#domains.touching(task.mayBeOn.minus(mask)), targets);
      }
      task.mayBeOn = targets;
    }
    this.#disturbed.add(task);
  }

  wake(task: Task): void {
    if (task.runnable.isEmpty) this.#policy.noCpuLeft(task, this.#system);
    const { runnable, mayBeOn } = task;
    if (runnable.isEmpty) return;
    // select_fallback_rq(): with nothing in reach, it goes to the first CPU on which it can run.
    const stranding = this.#domains.stranding(mayBeOn, runnable);
    const fallback = stranding.length > 0 ? lowest(runnable) : CpuSet.EMPTY;
    if (stranding.length > 0) this.admission.allocated.moving(task, stranding, fallback);
    task.mayBeOn = this.#domains.reach(mayBeOn.or(fallback)).and(runnable);
  }

  /** Wakes every task, and gives those that may look different now. */
  wakeAll(): Task[] {
    if (this.#disturbed.size === 0) return [];
    const tasks = [...this.#disturbed];
    for (const task of tasks) this.wake(task);
    this.#disturbed.clear();
    return tasks;
  }
}
