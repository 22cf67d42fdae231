import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Task } from '../state/task.js';
import { lowest, type RootDomain, type RootDomains } from './root-domains.js';

/** How many tasks' worth of bandwidth. Where a task's CPU is unknown, this is known only within bounds. */
interface Bounds {
  readonly least: number;
  readonly most: number;
}

const ZERO: Bounds = { least: 0, most: 0 };

/**
 * The deadline tasks that a kernel has on the books of each root domain. It books a task to the domain of the CPU
 * on which that last ran, and does not always move the entry with the task. So a count can be wrong, even negative,
 * until the domains are next rebuilt.
 */
export class Ledger {
  readonly #domains: RootDomains;
  /** Each deadline task, and whether its entry is known to be in the domain that it is in. */
  readonly #tasks = new Map<Task, 'tied' | 'loose'>();
  /** The sum of the entries that are tied to no task. */
  readonly #loose = new Map<RootDomain, Bounds>();

  constructor(domains: RootDomains) {
    this.#domains = domains;
  }

  add(task: Task): void {
    this.#tasks.set(task, 'tied');
  }

  /** The domain that the task is in now strikes it off, whether or not it has its entry. */
  remove(task: Task): void {
    if (this.#tasks.get(task) === 'loose') this.#bookWhere(task, -1);
    this.#tasks.delete(task);
  }

  /** Books a task that is expected, whether or not it comes. */
  reserve(domain: RootDomain): void {
    this.#book(domain, 1, true);
  }

  /** A domain strikes off a task whose new mask has none of its CPUs. */
  maskChanging(task: Task, mask: CpuSet): void {
    const keeps = ({ span }: RootDomain): boolean => span.intersects(mask);
    if (this.#domains.touching(task.whereabouts).every(keeps)) return;
    if (this.#tasks.get(task) === 'tied') this.#bookWhere(task, 1, keeps);
    else this.#bookWhere(task, -1, (domain) => !keeps(domain));
    this.#tasks.set(task, 'loose');
  }

  /** The task is about to leave `sources`, if it is there, for one of `targets`. Its entry stays behind. */
  moving(task: Task, sources: readonly RootDomain[], targets: CpuSet): void {
    if (this.#tasks.get(task) !== 'tied' || sources.every(({ span }) => targets.isSubsetOf(span))) return;
    this.#bookWhere(task, 1);
    this.#tasks.set(task, 'loose');
  }

  recount(): void {
    this.#loose.clear();
    for (const task of this.#tasks.keys()) this.add(task);
  }

  /** `due` is what the books should say if each task is on the lowest CPU that it could be on. */
  count(domain: RootDomain): Bounds & { readonly due: number } {
    let { least, most } = this.#loose.get(domain) ?? ZERO;
    let due = 0;
    for (const [{ whereabouts }, entry] of this.#tasks) {
      if (entry === 'tied' && whereabouts.isSubsetOf(domain.span)) least++;
      if (entry === 'tied' && whereabouts.intersects(domain.span)) most++;
      if (lowest(whereabouts).intersects(domain.span)) due++;
    }
    return { least, most, due };
  }

  /** Books in the domain that the task is in, if that is one that `applies`. */
  #bookWhere(task: Task, count: number, applies: (domain: RootDomain) => boolean = () => true): void {
    const domains = this.#domains.touching(task.whereabouts);
    for (const domain of domains.filter(applies)) this.#book(domain, count, domains.length === 1);
  }

  #book(domain: RootDomain, count: number, certain: boolean): void {
    const { least, most } = this.#loose.get(domain) ?? ZERO;
    this.#loose.set(domain, {
      least: least + (certain ? count : Math.min(count, 0)),
      most: most + (certain ? count : Math.max(count, 0)),
    });
  }
}
