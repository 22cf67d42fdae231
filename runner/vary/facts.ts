// What is sure of a machine from a scenario's text alone. An event is reached only if all before it went as expected.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { isSkip } from '../../src/engine/engine.js';
import { bootOptions } from '../../src/model/state/boot-options.js';
import { isRealTime } from '../../src/scenario/kinds.js';
import { OBSERVED } from '../../src/scenario/observation.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import { ThreadGroups } from '../../src/scenario/thread-groups.js';
import { isolates, type Topology } from '../../src/scenario/topology.js';
import { type Action, type Bits, taskStartedBy } from '../../src/scenario/verbs.js';
import { matches } from '../verdict/matches.js';

export interface Task {
  readonly name: string;
  /** The same for all threads of a process. */
  readonly process: symbol;
  bits: Bits;
  policy: string;
  resetsOnFork: boolean;
  /** What the scenario has said of it, and no event can have changed since. */
  checks: readonly Check[];
}

/** Whether an event succeeds. It is `undefined` if the scenario allows both. */
export function succeeds({ expect, assume }: Event): boolean | undefined {
  const { matcher = 0 } = [...assume, ...expect].find(({ path }) => path[0] === 'errno') ?? {};
  if (!matches(matcher, 0)) return false;
  return matcher === 0 ? true : undefined;
}

export class Facts {
  readonly all: CpuSet;
  readonly capable: CpuSet;
  readonly optedIn: boolean;
  /** The command line isolates no CPU, and has nothing else that bears on the policy but the opt-in and `maxcpus=`. */
  readonly bootsPlainly: boolean;
  online: CpuSet;
  seen: CpuSet;
  /** The first capable CPU, if it was online when the mismatch was seen. */
  pinned: number | undefined;
  hasAdmissionControl = true;
  hadDeadlineTask = false;
  hadHotplug = false;
  /** A task has been told to spin, which makes every later event dear on a real kernel. */
  isBusy = false;
  /** A cpuset has been asked for a root domain of its own. */
  hadOwnDomain = false;
  /** An event may have succeeded or failed, so nothing is sure any more. */
  isLost = false;
  /** The live tasks, with the one that was named last at the end. */
  readonly tasks = new Map<string, Task>();
  /** What the last event said of sysfs and the cpusets. */
  checks: readonly Check[] = [];
  #first: number | undefined;
  readonly #groups = new ThreadGroups();

  constructor(topology: Topology) {
    const boot = bootOptions(topology);
    this.bootsPlainly =
      !isSkip(boot) && !isolates(topology) && boot.maxCpus > 0 && boot.unmodelledVerbs.size === 0;
    this.optedIn = !isSkip(boot) && boot.optedIn;
    this.all = CpuSet.range(0, topology.cpus - 1);
    this.capable = CpuSet.parse(topology.aarch32);
    const bootCpus = Math.min(topology.cpus, isSkip(boot) ? Infinity : boot.maxCpus);
    this.online = this.seen = CpuSet.range(0, bootCpus - 1);
    this.#see(this.online);
  }

  get isMismatched(): boolean {
    return this.bootsPlainly && this.seen.intersects(this.capable) && !this.seen.isSubsetOf(this.capable);
  }

  /** Whether 32-bit programs can run from now on, whichever CPUs come and go. */
  get runs32(): boolean {
    return this.pinned !== undefined || (this.bootsPlainly && this.capable.equals(this.all));
  }

  /** Whether every CPU is online and in the one root domain. */
  get isWhole(): boolean {
    return this.bootsPlainly && this.online.equals(this.all) && !this.hadOwnDomain;
  }

  isAlone(task: Task): boolean {
    return this.#threadsOf(task).length === 1;
  }

  follow(event: Event): void {
    const { action } = event;
    const outcome = succeeds(event);
    this.isLost ||=
      outcome === undefined && !('vcpu' in action && 'bits' in action) && !('persona' in action);
    this.hadOwnDomain ||= splitsDomain(action);
    this.hadHotplug ||= isHotplug(action);
    this.isBusy ||= action.verb === 'spin';

    const task = 'task' in action ? this.tasks.get(action.task) : undefined;
    const isForAll =
      isHotplug(action) || !('task' in action || 'vcpu' in action || action.verb === 'observe');
    for (const touched of isForAll ? this.tasks.values() : task ? this.#threadsOf(task) : [])
      touched.checks = [];
    if (task && this.tasks.delete(task.name)) this.tasks.set(task.name, task);
    if (outcome) this.#apply(action, task);

    const said = [...event.assume, ...event.expect];
    if ('during' in action) {
      // The CPU of a race may have stayed online.
      const online = said.find(({ path }) => path.join() === 'sysfs,online')?.matcher;
      if (typeof online === 'string') this.online = CpuSet.parse(online);
      else this.isLost = true;
    }
    this.checks = said.filter(({ path }) => ['file', 'cpuset'].includes(OBSERVED[path[0]].per));
    for (const check of said) {
      const [key, name = ''] = check.path;
      const about = OBSERVED[key].per === 'task' ? this.tasks.get(name) : undefined;
      if (about && !OBSERVED[key].varies)
        about.checks = [...about.checks.filter(({ path }) => path[0] !== key), check];
    }
  }

  #apply(action: Action, task: Task | undefined): void {
    for (const name of this.#groups.endedBy(action)) this.tasks.delete(name);
    const name = taskStartedBy(action);
    if (name !== undefined) {
      const process = task && action.verb === 'clone' ? task.process : Symbol();
      const parent = task ?? { bits: 64, policy: 'SCHED_OTHER', resetsOnFork: false };
      const isReset =
        parent.resetsOnFork && (isRealTime(parent.policy) || parent.policy === 'SCHED_DEADLINE');
      const policy = isReset ? 'SCHED_OTHER' : parent.policy;
      this.tasks.set(name, { ...parent, name, process, policy, resetsOnFork: false, checks: [] });
    }
    if (action.verb === 'sysctl') this.hasAdmissionControl = action['kernel.sched_rt_runtime_us'] !== -1;
    if (action.verb === 'offline') this.online = this.online.without(action.cpu);
    if (action.verb === 'online') this.#see(this.online.with(action.cpu));
    if (!task) return;
    if (action.verb === 'execve') task.bits = action.bits;
    if ('policy' in action) [task.policy, task.resetsOnFork] = [action.policy, action.reset_on_fork === true];
    this.hadDeadlineTask ||= isDeadline(task);
  }

  #see(online: CpuSet): void {
    const wasMismatched = this.#first !== undefined && this.isMismatched;
    [this.online, this.seen] = [online, this.seen.or(online)];
    this.#first ??= this.seen.and(this.capable).first;
    if (this.optedIn && this.isMismatched && !wasMismatched && online.has(this.#first as number))
      this.pinned = this.#first;
  }

  #threadsOf({ process }: Task): Task[] {
    return [...this.tasks.values()].filter((task) => task.process === process);
  }
}

export const isDeadline = ({ policy }: Task): boolean => policy === 'SCHED_DEADLINE';

export const isHotplug = (action: Action): boolean => 'cpu' in action || 'during' in action;

export const splitsDomain = (action: Action): boolean =>
  'partition' in action || 'sched_load_balance' in action;

/** With so little runtime, a kernel throttles a real-time task for so long that it seems to hang. */
export const starvesRealTime = (action: Action): boolean =>
  'kernel.sched_rt_runtime_us' in action &&
  action['kernel.sched_rt_runtime_us'] >= 0 &&
  action['kernel.sched_rt_runtime_us'] < 900_000;

/** Whether a child or a new thread of the task is like it in every way. */
export const breedsTrue = (task: Task): boolean => !isDeadline(task) && !task.resetsOnFork;
