import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Cpuset } from '../state/cpuset.js';
import type { Task } from '../state/task.js';
import { lowest, type RootDomain, type RootDomains } from './root-domains.js';

/** How many tasks' worth of bandwidth. Where a task's CPU is unknown, this is known only within bounds. */
interface Bounds {
  readonly least: number;
  readonly most: number;
}

const ZERO: Bounds = { least: 0, most: 0 };

/**
 * The `total_bw` of each root domain, in tasks. A kernel charges a task to the domain of the CPU on which it last
 * ran, and does not always move the bandwidth with the task. So a sum can be wrong, even negative, until the
 * domains are next rebuilt.
 */
export class AllocatedBandwidth {
  readonly #domains: RootDomains;
  /** Each deadline task, and whether its bandwidth is known to be counted in the domain that it is in. */
  readonly #tasks = new Map<Task, 'attached' | 'stray'>();
  /** The bandwidth that no longer follows a task. */
  readonly #stray = new Map<RootDomain, Bounds>();

  constructor(domains: RootDomains) {
    this.#domains = domains;
  }

  add(task: Task): void {
    this.#tasks.set(task, 'attached');
  }

  /** task_non_contending(): the domain that the task is in now subtracts its bandwidth, whether or not it has it. */
  remove(task: Task): void {
    if (this.#tasks.get(task) === 'stray') this.#chargeWhere(task, -1);
    this.#tasks.delete(task);
  }

  /** dl_bw_alloc(): charges a task that is expected, whether or not it comes. */
  reserve(domain: RootDomain): void {
    this.#charge(domain, 1, true);
  }

  /** set_cpus_allowed_dl(): a domain subtracts a task whose new mask has none of its CPUs. */
  maskChanging(task: Task, mask: CpuSet): void {
    const keeps = ({ span }: RootDomain): boolean => span.intersects(mask);
    if (this.#domains.touching(task.mayBeOn).every(keeps)) return;
    if (this.#tasks.get(task) === 'attached') this.#chargeWhere(task, 1, keeps);
    else this.#chargeWhere(task, -1, (domain) => !keeps(domain));
    this.#tasks.set(task, 'stray');
  }

  /** The task is about to leave `sources`, if it is there, for one of `targets`. Its bandwidth stays behind. */
  moving(task: Task, sources: readonly RootDomain[], targets: CpuSet): void {
    if (this.#tasks.get(task) !== 'attached' || sources.every(({ span }) => targets.isSubsetOf(span))) return;
    this.#chargeWhere(task, 1);
    this.#tasks.set(task, 'stray');
  }

  /**
   * dl_rebuild_rd_accounting(), which misses every task below a cpuset that has no effective CPU.
   *
   * @param chargedTo The domain that is charged for a task, where the kernel does not take the one that it is in.
   */
  recount(chargedTo: (task: Task) => RootDomain | undefined): void {
    this.#stray.clear();
    for (const task of this.#tasks.keys()) {
      const missed = isBelowEmptyCpuset(task.cpuset);
      const domain = missed ? undefined : chargedTo(task);
      const elsewhere = domain !== undefined && !task.mayBeOn.isSubsetOf(domain.span);
      if (elsewhere) this.#charge(domain, 1, true);
      this.#tasks.set(task, missed || elsewhere ? 'stray' : 'attached');
    }
  }

  /** `due` is what the sum should be if each task is on the lowest CPU that it could be on. */
  count(domain: RootDomain): Bounds & { readonly due: number } {
    let { least, most } = this.#stray.get(domain) ?? ZERO;
    let due = 0;
    for (const [{ mayBeOn }, entry] of this.#tasks) {
      if (entry === 'attached' && mayBeOn.isSubsetOf(domain.span)) least++;
      if (entry === 'attached' && mayBeOn.intersects(domain.span)) most++;
      if (lowest(mayBeOn).intersects(domain.span)) due++;
    }
    return { least, most, due };
  }

  /** Charges the domain that the task is in, if that is one that `applies`. */
  #chargeWhere(task: Task, count: number, applies: (domain: RootDomain) => boolean = () => true): void {
    const domains = this.#domains.touching(task.mayBeOn);
    for (const domain of domains.filter(applies)) this.#charge(domain, count, domains.length === 1);
  }

  #charge(domain: RootDomain, count: number, certain: boolean): void {
    const { least, most } = this.#stray.get(domain) ?? ZERO;
    this.#stray.set(domain, {
      least: least + (certain ? count : Math.min(count, 0)),
      most: most + (certain ? count : Math.max(count, 0)),
    });
  }
}

function isBelowEmptyCpuset({ effective, parent }: Cpuset): boolean {
  return effective.isEmpty || (parent !== undefined && isBelowEmptyCpuset(parent));
}
