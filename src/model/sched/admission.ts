import { CpuSet } from '../../cpus/cpu-set.js';
import type { Cpuset } from '../state/cpuset.js';
import type { Errno } from '../state/errno.js';
import type { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';
import type { Task } from '../state/task.js';
import { AllocatedBandwidth } from './allocated-bandwidth.js';
import { lowest, type RootDomain, type RootDomains } from './root-domains.js';

export const PERIOD_US = 1_000_000;
const UNLIMITED = -1;

/** A share of one CPU, in the kernel's fixed point: its rounding decides the close cases. */
export const bandwidth = (share: number): number => Math.floor(share * 2 ** 20);

const TASK_BANDWIDTH = bandwidth(2 / 20);

/** SCHED_DEADLINE admission control, as in Linux 6.1. Later releases extend it. */
export class Admission {
  readonly allocated: AllocatedBandwidth;
  protected runtimeUs = 950_000;

  constructor(
    protected readonly processors: Processors,
    protected readonly domains: RootDomains,
    protected readonly journal: Journal,
  ) {
    this.allocated = new AllocatedBandwidth(domains);
  }

  get enabled(): boolean {
    return this.runtimeUs !== UNLIMITED;
  }

  /** sched_dl_global_validate() */
  setRuntime(runtimeUs: number): Errno {
    if (runtimeUs < UNLIMITED || runtimeUs > PERIOD_US) return 'EINVAL';
    const limit = bandwidth(runtimeUs === UNLIMITED ? 1 : runtimeUs / PERIOD_US);
    const { online } = this.processors;
    const fits = (domain: RootDomain): boolean => this.fits(domain, 0, limit * domain.span.and(online).size);
    if (!this.domains.touching(this.validatedCpus).every(fits)) return 'EBUSY';
    this.runtimeUs = runtimeUs;
    return 0;
  }

  /** __sched_setscheduler() and sched_dl_overflow() */
  admit(task: Task): Errno {
    if (task.deadline) return 0;
    const refusal = this.inDomainOf(task, (domain) => {
      if (!this.enabled) return 0;
      if (this.runtimeUs === 0 || !domain.span.isSubsetOf(task.mask)) return 'EPERM';
      return this.hasRoom(domain, TASK_BANDWIDTH, domain.span) ? 0 : 'EBUSY';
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
    return !task.deadline || !this.enabled || this.inDomainOf(task, ({ span }) => span.isSubsetOf(cpus));
  }

  /** dl_cpuset_cpumask_can_shrink(): whether the domain of the first of `current` could do with only `cpus`. */
  mayShrink(current: CpuSet, cpus: CpuSet): boolean {
    return this.domains.touching(lowest(current)).every((domain) => this.hasRoom(domain, 0, cpus));
  }

  /** dl_bw_check_overflow(): whether the CPU may go offline. */
  mayLose(cpu: number): boolean {
    const domains = this.domains.touching(CpuSet.of([cpu]));
    return domains.every((domain) => this.hasRoom(domain, 0, domain.span.without(cpu)));
  }

  /** Whether the CPU may go down for a suspend. Up to 6.12, cpuset_cpu_inactive() does not ask. */
  mayFreeze?(cpu: number): boolean;

  cpuCameUp?(cpu: number): void;

  /** cpuset_can_attach() and dl_bw_alloc(): reserves bandwidth for deadline tasks that move, if there is any. */
  reserve(tasks: readonly Task[], to: Cpuset): boolean {
    const { length } = tasks.filter((task) => this.movesBandwidth(task, to));
    if (length === 0) return true;
    const [domain] = this.domains.touching(lowest(to.effective.and(this.processors.online)));
    if (!domain || !this.hasRoom(domain, length * TASK_BANDWIDTH, domain.span)) return false;
    for (let count = 0; count < length; count++) this.allocated.reserve(domain);
    return true;
  }

  /** dl_add_task_root_domain() charges each task to the domain that it is in. */
  domainsRebuilt(): void {
    this.allocated.recount(() => undefined);
  }

  /** The CPUs whose root domains must fit a new limit. */
  protected get validatedCpus(): CpuSet {
    return this.processors.online;
  }

  protected movesBandwidth(task: Task, to: Cpuset): boolean {
    return !task.cpuset.effective.intersects(to.effective);
  }

  /** The bandwidth that the domain has allocated to fair servers, which run its ordinary tasks. */
  protected serverBandwidth?(domain: RootDomain): number;

  /** Whether `cpus` are enough for the domain's bandwidth and `extra` more. */
  protected hasRoom(domain: RootDomain, extra: number, cpus: CpuSet): boolean {
    const capacity = bandwidth(this.runtimeUs / PERIOD_US) * cpus.and(this.processors.online).size;
    return !this.enabled || this.fits(domain, extra, capacity);
  }

  /** __dl_overflow() */
  protected fits(domain: RootDomain, extra: number, capacity: number): boolean {
    const servers = this.serverBandwidth?.(domain) ?? 0;
    const total = (tasks: number): number => servers + extra + tasks * TASK_BANDWIDTH;
    const { least, most, due } = this.allocated.count(domain);
    // The kernel's sum is unsigned, so a negative one never fits.
    if (total(least) >= 0 && total(most) <= capacity) return true;
    if (total(least) > capacity || total(most) < 0) return false;
    this.journal.doubt = 'the allocated deadline bandwidth depends on the CPU that a task happened to be on';
    return total(due) <= capacity;
  }

  /** Asks the root domain that the task is in. */
  protected inDomainOf<T>(task: Task, ask: (domain: RootDomain) => T): T {
    const first = lowest(task.mayBeOn);
    const domains = this.domains.touching(task.mayBeOn);
    const answers = domains.map(ask);
    if (new Set(answers).size > 1) {
      this.journal.doubt = `the answer depends on which root domain ${task.name} happens to be in`;
    }
    return answers[domains.findIndex(({ span }) => span.intersects(first))] as T;
  }
}

/** Linux 5.10 holds offline CPUs to a new limit too, so bandwidth that was left on one bars every change. */
export class Linux510Admission extends Admission {
  protected override get validatedCpus(): CpuSet {
    return this.processors.possible;
  }
}
