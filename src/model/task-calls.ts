import { CpuSet } from '../cpus/cpu-set.js';
import { isRealTime } from '../scenario/kinds.js';
import type { Action, ActionOf } from '../scenario/verbs.js';
import type { Hierarchy } from './cpusets/hierarchy.js';
import type { Hotplug } from './hotplug.js';
import type { Observer } from './observer.js';
import type { Scheduler } from './sched/scheduler.js';
import type { Errno } from './state/errno.js';
import type { Task } from './state/task.js';

type TaskAction = Exclude<Extract<Action, { task: string }>, { verb: 'spawn' }>;

/** The system calls that a task makes, or that are made about it. */
export class TaskCalls {
  constructor(
    private readonly scheduler: Scheduler,
    private readonly hierarchy: Hierarchy,
    private readonly hotplug: Hotplug,
    private readonly observer: Observer,
    private readonly checksDeadlineExecve: boolean,
  ) {}

  perform(action: TaskAction): Errno {
    const { scheduler } = this;
    const task = scheduler.tasks.get(action.task);
    const caller = scheduler.tasks.get(('by' in action ? action.by : undefined) ?? action.task);
    if (!task || !caller) return 'ESRCH';
    if (caller.uid !== 0 && needsRoot(action, task, caller)) return 'EPERM';

    switch (action.verb) {
      case 'fork':
        return action.cpuset === undefined
          ? scheduler.fork(task, action.child)
          : this.hierarchy.forkInto(task, action.child, action.cpuset);
      case 'clone':
        return scheduler.fork(task, action.thread, true);
      case 'exit':
        return this.#exit(action.task);
      case 'execve':
        return this.#execve(task, action);
      case 'personality':
        return action.persona !== 'PER_LINUX' && !scheduler.processors.runs32 ? 'EINVAL' : 0;
      case 'setuid':
        task.uid = action.uid;
        return 0;
      case 'spin':
        task.spins = true;
        return 0;
      case 'sched_setaffinity':
        return scheduler.request(task, CpuSet.parse(action.cpus), caller);
      case 'sched_setattr':
        return scheduler.setPolicy(task, action.policy, action.reset_on_fork === true);
      case 'attach':
        return this.hierarchy.attach(action.via ? [task] : task.threads, action.cpuset);
    }
  }

  #exit(name: string): Errno {
    this.observer.taskExited(name);
    return this.scheduler.exit(name);
  }

  #execve(task: Task, { bits, fault, during, interpreter }: ActionOf<'execve'>): Errno {
    const { scheduler } = this;
    const { runs32, confines32, aarch32 } = scheduler.processors;
    // compat_elf_check_arch()
    if (bits === 32) {
      if (!runs32) return 'ENOEXEC';
      if (confines32 && this.checksDeadlineExecve && !scheduler.admission.allows(task, aarch32))
        return 'ENOEXEC';
    }
    if (interpreter) return 'ENOENT';
    if (during) {
      this.observer.cpusChanged();
      this.hotplug.offline(during.offline, true);
      scheduler.wake(task);
    }
    // de_thread()
    for (const { name = '' } of task.threads) if (name !== task.name) this.#exit(name);
    task.bits = bits;
    scheduler.afterExecve(task, fault !== undefined);
    return 0;
  }
}

/** check_same_owner() and user_check_sched_setscheduler() */
function needsRoot(action: TaskAction, task: Task, caller: Task): boolean {
  if (caller.uid !== task.uid) return true;
  if (!('policy' in action)) return 'uid' in action && action.uid !== task.uid;
  if (action.policy === 'SCHED_DEADLINE' || (task.resetsOnFork && !action.reset_on_fork)) return true;
  return action.policy !== task.policy && (isRealTime(action.policy) || task.policy === 'SCHED_IDLE');
}
