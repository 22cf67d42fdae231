import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Bits } from '../../scenario/verbs.js';
import type { PolicyTask } from '../policies/policy.js';
import type { Cpuset } from './cpuset.js';
import type { Processors } from './processors.js';

export interface TaskHost {
  readonly processors: Processors;
  /** Hears of each decision on a task's mask, before it takes effect. */
  decided(task: Task, mask: CpuSet, rule: string): void;
}

type Inheritance = Pick<Task, 'bits' | 'cpuset' | 'mask' | 'saved' | 'mayBeOn' | 'uid'>;

export class Task implements PolicyTask {
  bits: Bits;
  /** Whether admission control has let it in. */
  deadline = false;
  policy = 'SCHED_OTHER';
  resetsOnFork = false;
  spins = false;
  uid: number;
  cpuset: Cpuset;
  mask: CpuSet;
  saved: CpuSet | undefined;
  /** The CPUs on which it may be. Which of them it is on is the scheduler's secret. */
  mayBeOn: CpuSet;

  /** The live threads of its process, itself among them. */
  threads = new Set<Task>([this]);
  readonly #host: TaskHost;

  /** @param name Init has none, as no scenario sees it. */
  constructor(
    readonly name: string | undefined,
    parent: Inheritance,
    host: TaskHost,
  ) {
    this.bits = parent.bits;
    this.uid = parent.uid;
    this.cpuset = parent.cpuset;
    this.mask = parent.mask;
    this.saved = parent.saved;
    this.mayBeOn = parent.mayBeOn;
    this.#host = host;
    this.cpuset.taskCount++;
  }

  /** The bandwidth of a deadline child would have passed no admission test. */
  get canFork(): boolean {
    return !this.deadline || this.resetsOnFork;
  }

  get usable(): CpuSet {
    const { processors } = this.#host;
    return this.bits === 32 && processors.confines32 ? processors.aarch32 : processors.possible;
  }

  /** The CPUs on which the scheduler may put it now. */
  get runnable(): CpuSet {
    return this.mask.and(this.#host.processors.online).and(this.usable);
  }

  setMask(cpus: CpuSet, rule: string): boolean {
    if (!cpus.intersects(this.#host.processors.online)) return false;
    this.#host.decided(this, cpus, rule);
    this.mask = cpus;
    return true;
  }

  keepMask(rule: string): void {
    this.#host.decided(this, this.mask, rule);
  }

  /** guarantee_online_cpus() */
  walkCpusets(): CpuSet {
    const wanted = this.usable.and(this.#host.processors.online);
    for (let cpuset: Cpuset | undefined = this.cpuset; cpuset; cpuset = cpuset.parent) {
      if (cpuset.effective.intersects(wanted)) return cpuset.effective.and(wanted);
    }
    // Partitions have taken them all, even from the root.
    return wanted;
  }
}
