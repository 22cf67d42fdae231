import { CpuSet } from '../../cpus/cpu-set.js';
import type { Cpuset } from '../state/cpuset.js';
import type { Task } from '../state/task.js';
import { Admission, bandwidth, PERIOD_US } from './admission.js';
import { lowest, type RootDomain } from './root-domains.js';

const SERVER_BANDWIDTH = bandwidth(0.05);

/** Linux 6.12 has a fair server on each CPU, and soon loses count of their bandwidth. */
export class Linux612Admission extends Admission {
  #neverUp = this.processors.possible.minus(this.processors.online);
  #served = this.processors.online;
  #rebuilt = false;

  /** dl_server_start(): a late CPU asks for its server's bandwidth once, too early to pass admission control. */
  override cpuCameUp(cpu: number): void {
    if (this.#neverUp.has(cpu) && !this.enabled) this.#served = this.#served.with(cpu);
    this.#neverUp = this.#neverUp.without(cpu);
  }

  override domainsRebuilt(): void {
    super.domainsRebuilt();
    this.#rebuilt = true;
  }

  /** __dl_server_attach_root() adds a server to a new domain, and dl_clear_root_domain() drops it from a kept one. */
  protected override serverBandwidth({ span, balanced, fresh }: RootDomain): number {
    // Every CPU booted in the domain that the isolated ones stay in, and left its server's bandwidth there.
    if (!balanced && !this.#rebuilt) return SERVER_BANDWIDTH * this.#served.size;
    return fresh ? SERVER_BANDWIDTH * span.and(this.#served).size : 0;
  }
}

/** Linux 7.3 keeps count of its fair servers, and charges a task by its cpuset. */
export class Linux73Admission extends Admission {
  protected override runtimeUs = PERIOD_US;
  /** sched_init_dl_servers(): a CPU that comes up after the boot gets no server. */
  readonly #served = this.processors.online;
  /** The CPUs whose servers the last rebuild counted. */
  #counted = this.#served;

  /** dl_bw_deactivate(): a server goes with its CPU. The last CPU of a domain with tasks stays, whatever the limit. */
  override mayLose(cpu: number): boolean {
    const own = this.#served.has(cpu) ? SERVER_BANDWIDTH : 0;
    return this.domains.touching(CpuSet.of([cpu])).every((domain) => {
      const rest = domain.span.and(this.processors.online).without(cpu);
      return rest.isEmpty ? this.fits(domain, -own, 0) : this.hasRoom(domain, -own, rest);
    });
  }

  /** sched_cpu_deactivate() checks on the way into a suspend too. */
  override mayFreeze(cpu: number): boolean {
    return this.mayLose(cpu);
  }

  /** dl_add_task_root_domain() charges the domain of the first CPU that the task's cpuset allows it. */
  override domainsRebuilt(): void {
    this.#counted = this.#served.and(this.processors.online);
    this.allocated.recount((task) => {
      const [domain] = this.domains.touching(lowest(this.#cpusOf(task)));
      return domain ?? this.journal.crash('dl_add_task_root_domain');
    });
  }

  /** dl_task_needs_bw_move() */
  protected override movesBandwidth(task: Task, to: Cpuset): boolean {
    return this.inDomainOf(task, ({ span }) => !span.intersects(to.effective));
  }

  /** dl_clear_root_domain() */
  protected override serverBandwidth({ span }: RootDomain): number {
    return SERVER_BANDWIDTH * span.and(this.#counted).size;
  }

  /** dl_get_task_effective_cpus() */
  #cpusOf(task: Task): CpuSet {
    const { isolated, online } = this.processors;
    if (task.mask.isSubsetOf(isolated)) return isolated.and(online);
    if (task.usable.intersects(online) || !task.cpuset.parent) return task.walkCpusets();
    // A suspend takes even the pinned CPU down, and guarantee_active_cpus() makes do with those that are left.
    this.journal.warn('a 32-bit deadline task has no active CPU');
    return online;
  }
}
