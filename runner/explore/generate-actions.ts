import { CpuSet } from '../../src/cpus/cpu-set.js';
import { ThreadGroups } from '../../src/scenario/thread-groups.js';
import type { Topology } from '../../src/scenario/topology.js';
import type { Action, Bits, Verb } from '../../src/scenario/verbs.js';
import { taskStartedBy } from '../../src/scenario/verbs.js';
import { CpusetSource } from './generate-cpusets.js';
import type { Dice } from './generate-dice.js';
import { MaskSource } from './generate-masks.js';

const MOST_TASKS = 3;
/** With their weights: off, the default, room for one deadline task on each CPU, and room for none. */
const RT_RUNTIMES = [
  [14, -1],
  [5, 950_000],
  [1, 100_000],
  [1, 0],
] as const;

interface TaskGuess {
  bits: Bits;
  cpuset: string;
}

/**
 * Proposes actions that are valid after those accepted so far. It knows no engine, so its idea of the machine is
 * only a guess, good enough to aim at states that matter: masks with and without capable CPUs, a change of width.
 */
export class ActionSource {
  readonly #masks: MaskSource;
  readonly #cpusets: CpusetSource;
  readonly #tasks = new Map<string, TaskGuess>();
  readonly #groups = new ThreadGroups();
  readonly #offline = new Set<number>();
  #started = 0;
  #focus: string | undefined;
  #hasVcpu = false;

  constructor(
    private readonly dice: Dice,
    topology: Topology,
  ) {
    this.#masks = new MaskSource(dice, topology);
    this.#cpusets = new CpusetSource(dice, topology, this.#masks);
    const booted = Number(/maxcpus=(\d+)/.exec(topology.cmdline)?.[1] ?? topology.cpus);
    for (const cpu of CpuSet.range(booted, topology.cpus - 1)) this.#offline.add(cpu);
  }

  /** An action with this verb, or one that must come before it can. */
  propose(verb: Verb): Action {
    const { dice } = this;
    switch (verb) {
      case 'sysctl':
        return { verb, 'kernel.sched_rt_runtime_us': dice.weighted(RT_RUNTIMES) };
      case 'cpuset':
        return this.#cpusets.propose();
      case 'offline':
        return { verb, cpu: this.#victim() };
      case 'online':
        return {
          verb,
          cpu:
            this.#offline.size > 0 && dice.chance(0.9)
              ? dice.pick([...this.#offline])
              : this.#masks.cpu(this.#masks.all),
        };
      case 'suspend':
        return { verb };
      case 'kvm_vcpu_init':
        return { verb, vcpu: 'v0' };
      case 'kvm_run':
        return this.#hasVcpu
          ? { verb, vcpu: 'v0', bits: dice.pick([32, 64]) }
          : this.propose('kvm_vcpu_init');
      default:
        return this.#ofTask(verb);
    }
  }

  accept(action: Action): void {
    const task = 'task' in action ? this.#tasks.get(action.task) : undefined;
    const started = taskStartedBy(action);
    if (started !== undefined) this.#start(started, { bits: 64, cpuset: '/', ...task });
    for (const name of this.#groups.endedBy(action)) this.#tasks.delete(name);
    if (action.verb === 'execve' && task) task.bits = action.bits;
    if (action.verb === 'attach' && task) task.cpuset = action.cpuset;
    if (action.verb === 'offline') this.#offline.add(action.cpu);
    if (action.verb === 'online') this.#offline.delete(action.cpu);
    if (action.verb === 'kvm_vcpu_init') this.#hasVcpu = true;
    if (action.verb === 'cpuset') this.#cpusets.accept(action);
  }

  #start(task: string, guess: TaskGuess): void {
    this.#tasks.set(task, guess);
    this.#started++;
    this.#focus = task;
  }

  #ofTask(verb: Extract<Action, { task: string }>['verb']): Action {
    const { dice } = this;
    const fresh = `t${this.#started + 1}`;
    const hasRoom = this.#tasks.size < MOST_TASKS;
    if (this.#tasks.size === 0 || (verb === 'spawn' && hasRoom)) return { verb: 'spawn', task: fresh };
    // Most differences take several steps by one task.
    if (this.#focus === undefined || !this.#tasks.has(this.#focus) || dice.chance(0.2))
      this.#focus = dice.pick([...this.#tasks.keys()]);
    const task = this.#focus;
    switch (verb) {
      case 'execve':
        return this.#execve(task);
      case 'personality':
        return { verb, task, persona: dice.chance(0.8) ? 'PER_LINUX32' : 'PER_LINUX' };
      case 'sched_setaffinity':
        return { verb, task, cpus: this.#masks.mask(this.#masks.all).toString(), ...this.#caller(task) };
      case 'sched_setattr':
        return {
          verb,
          task,
          policy: dice.chance(0.75) ? 'SCHED_DEADLINE' : 'SCHED_OTHER',
          ...this.#caller(task),
        };
      case 'attach':
        if (this.#cpusets.isEmpty) return this.#cpusets.propose();
        return { verb, task, cpuset: this.#cpusets.destination() };
      case 'fork':
        return hasRoom ? { verb, task, child: fresh } : { verb: 'exit', task };
      case 'clone':
        return hasRoom ? { verb, task, thread: fresh } : { verb: 'exit', task };
      // With no room for another task, `spawn` makes some.
      case 'spawn':
      case 'exit':
        return { verb: 'exit', task };
    }
  }

  #caller(task: string): { by?: string } {
    const others = [...this.#tasks.keys()].filter((name) => name !== task);
    return others.length > 0 && this.dice.chance(0.3) ? { by: this.dice.pick(others) } : {};
  }

  #execve(task: string): Action {
    const { dice } = this;
    const bits = dice.chance(this.#tasks.get(task)?.bits === 32 ? 0.3 : 0.8) ? 32 : 64;
    const action = { verb: 'execve', task, bits } as const;
    if (bits === 32 && dice.chance(0.08)) return { ...action, fault: 'ENOMEM' };
    return bits === 32 && dice.chance(0.1) ? { ...action, during: { offline: this.#victim() } } : action;
  }

  /** A CPU to take down: most often one that the task in focus stands to lose. */
  #victim(): number {
    const home = this.#focus === undefined ? undefined : this.#tasks.get(this.#focus)?.cpuset;
    const near = this.#cpusets.nearestCpus(home ?? '/').minus(CpuSet.of(this.#offline));
    return this.#masks.cpu(!near.isEmpty && this.dice.chance(0.7) ? near : this.#masks.all);
  }
}
