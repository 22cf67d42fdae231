import { CpuSet } from '../../cpus/cpu-set.js';
import type { Errno } from '../state/errno.js';
import type { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';
import type { Task } from '../state/task.js';
import { AllocatedBandwidth } from './allocated-bandwidth.js';
import { lowest, type RootDomain, type RootDomains } from './root-domains.js';

const PERIOD_US = 1_000_000;
const DEFAULT_RUNTIME_US = 950_000;
const UNLIMITED = -1;

/** A share of one CPU, in the kernel's fixed point: its rounding decides the close cases. */
const bandwidth = (share: number): number => Math.floor(share * 2 ** 20);

const TASK_BANDWIDTH = bandwidth(2 / 20);

/** SCHED_DEADLINE admission control. */
export class Admission {
  readonly allocated: AllocatedBandwidth;

  readonly #processors: Processors;
  readonly #domains: RootDomains;
  readonly #journal: Journal;
  readonly #serverBandwidth: number;
  #runtimeUs = DEFAULT_RUNTIME_US;
  /** The CPUs that have never been up. */
  #untried: CpuSet;
  /** The CPUs whose fair server has bandwidth. */
  #served: CpuSet;

  constructor(processors: Processors, domains: RootDomains, journal: Journal, fairServer: number) {
    this.#processors = processors;
    this.#domains = domains;
    this.#journal = journal;
    this.#serverBandwidth = bandwidth(fairServer);
    this.allocated = new AllocatedBandwidth(domains);
    this.#untried = processors.possible.minus(processors.online);
    this.#served = fairServer > 0 ? processors.online : CpuSet.EMPTY;
  }

  get enabled(): boolean {
    return this.#runtimeUs !== UNLIMITED;
  }

  /** sched_dl_global_validate() */
  setRuntime(runtimeUs: number): Errno {
    if (runtimeUs < UNLIMITED || runtimeUs > PERIOD_US) return 'EINVAL';
    const limit = bandwidth(runtimeUs === UNLIMITED ? 1 : runtimeUs / PERIOD_US);
    const inUse = this.#domains.touching(this.#processors.online);
    if (!inUse.every((domain) => this.#fits(domain, 0, domain.span, limit))) return 'EBUSY';
    this.#runtimeUs = runtimeUs;
    return 0;
  }

  /** __sched_setscheduler() and sched_dl_overflow() */
  admit(task: Task): Errno {
    if (task.deadline) return 0;
    const refusal = this.#inDomainOf(task, (domain) => {
      if (!this.enabled) return 0;
      if (this.#runtimeUs === 0 || !domain.span.isSubsetOf(task.mask)) return 'EPERM';
      return this.#hasRoom(domain, 1, domain.span) ? 0 : 'EBUSY';
    });
    if (refusal) return refusal;
    task.deadline = true;
    this.allocated.add(task);
    return 0;
  }

  release(task: Task): void {
    this.allocated.remove(task);
    task.deadline = false;
  }

  /** dl_task_check_affinity(): whether the task may be kept to `cpus`. */
  allows(task: Task, cpus: CpuSet): boolean {
    return !task.deadline || !this.enabled || this.#inDomainOf(task, ({ span }) => span.isSubsetOf(cpus));
  }

  /** dl_cpuset_cpumask_can_shrink(): whether the domain of the first of `current` could do with only `cpus`. */
  mayShrink(current: CpuSet, cpus: CpuSet): boolean {
    return this.#domains.touching(lowest(current)).every((domain) => this.#hasRoom(domain, 0, cpus));
  }

  /**
   * dl_server_start(): a late CPU asks for its fair server's bandwidth once, too early to pass admission control.
   */
  cpuCameUp(cpu: number): void {
    if (this.#untried.has(cpu) && !this.enabled) this.#served = this.#served.with(cpu);
    this.#untried = this.#untried.without(cpu);
  }

  /** dl_bw_check_overflow() */
  mayLose(cpu: number): boolean {
    const domains = this.#domains.touching(CpuSet.of([cpu]));
    return domains.every((domain) => this.#hasRoom(domain, 0, domain.span.without(cpu)));
  }

  /**
   * dl_bw_alloc(): reserves bandwidth for a task that is about to join a cpuset with these CPUs, if there is any.
   */
  reserve(cpus: CpuSet): boolean {
    const [domain] = this.#domains.touching(lowest(cpus.and(this.#processors.online)));
    if (!domain || !this.#hasRoom(domain, 1, domain.span)) return false;
    this.allocated.reserve(domain);
    return true;
  }

  /** Whether `cpus` are enough for the domain's deadline tasks and `extra` more. */
  #hasRoom(domain: RootDomain, extra: number, cpus: CpuSet): boolean {
    return !this.enabled || this.#fits(domain, extra, cpus, bandwidth(this.#runtimeUs / PERIOD_US));
  }

  /** __dl_overflow() */
  #fits(domain: RootDomain, extra: number, cpus: CpuSet, limitPerCpu: number): boolean {
    const capacity = limitPerCpu * cpus.and(this.#processors.online).size;
    // A domain that a rebuild has kept forgets the bandwidth of its fair servers.
    const servers = domain.fresh ? this.#serverBandwidth * domain.span.and(this.#served).size : 0;
    const total = (tasks: number): number => servers + (tasks + extra) * TASK_BANDWIDTH;
    const { least, most, due } = this.allocated.count(domain);
    // The kernel's sum is unsigned, so a negative one never fits.
    if (total(least) >= 0 && total(most) <= capacity) return true;
    if (total(least) > capacity || total(most) < 0) return false;
    this.#journal.doubt =
      'the deadline bandwidth on the books depends on the CPU that a task happened to be on';
    return total(due) <= capacity;
  }

  /** Asks the root domain that the task is in. */
  #inDomainOf<T>(task: Task, ask: (domain: RootDomain) => T): T {
    const first = lowest(task.mayBeOn);
    const domains = this.#domains.touching(task.mayBeOn);
    const answers = domains.map(ask);
    if (new Set(answers).size > 1) {
      this.#journal.doubt = `the answer depends on which root domain ${task.name} happens to be in`;
    }
    return answers[domains.findIndex(({ span }) => span.intersects(first))] as T;
  }
}
