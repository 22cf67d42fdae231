import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { Topology } from '../../src/scenario/topology.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import type { Dice } from './generate-dice.js';
import type { MaskSource } from './generate-masks.js';

const PATHS = ['/a', '/a/x', '/b', '/a/y', '/a/x/z'];

/** Proposes writes to cpusets, and remembers the CPUs that each was given. */
export class CpusetSource {
  readonly #cpus = new Map<string, CpuSet>();
  /** How much this scenario cares for root domains. Most do little, so that plain cpusets get their turn. */
  readonly #domainWeight: number;

  constructor(
    private readonly dice: Dice,
    private readonly topology: Topology,
    private readonly masks: MaskSource,
  ) {
    this.#domainWeight = dice.pick([0, 1, 1, 5]);
  }

  get isEmpty(): boolean {
    return this.#cpus.size === 0;
  }

  /** The CPUs of a cpuset, or of the nearest ancestor that was given any. */
  nearestCpus(path: string): CpuSet {
    const cpus = this.#cpus.get(path);
    if (cpus && !cpus.isEmpty) return cpus;
    return path === '/' ? this.masks.all : this.nearestCpus(parentPath(path));
  }

  /** A cpuset to attach to. The deeper it lies, the more ancestors have a say, and the likelier it is. */
  destination(): string {
    const depthOf = (path: string): number => path.split('/').length - 1;
    const choices = [...this.#cpus.keys()].map((path) => [2 * depthOf(path) ** 2, path] as const);
    return this.dice.weighted([[Math.ceil(choices.length / 2), '/'], ...choices]);
  }

  propose(): ActionOf<'cpuset'> {
    const { dice } = this;
    const verb = 'cpuset';
    const isV2 = this.topology.cgroup === 'v2';
    if (!isV2 && !this.isEmpty && dice.chance(this.#domainWeight / 12)) {
      return { verb, path: '/', sched_load_balance: dice.chance(0.2) };
    }
    const possible = PATHS.filter((path) => parentPath(path) === '/' || this.#cpus.has(parentPath(path)));
    const path = dice.weighted(possible.map((each) => [this.#weightOf(each), each]));
    const cpus = this.masks
      .mask(dice.chance(0.85) ? this.nearestCpus(parentPath(path)) : this.masks.all)
      .toString();
    const flag = isV2
      ? { partition: dice.chance(0.8) ? ('root' as const) : ('member' as const) }
      : { sched_load_balance: dice.chance(0.5) };
    return dice.weighted<ActionOf<'cpuset'>>([
      [15, { verb, path, cpus }],
      [3 * this.#domainWeight, { verb, path, cpus, ...flag }],
      [this.#cpus.has(path) ? 2 * this.#domainWeight : 0, { verb, path, ...flag }],
      [1, { verb, path }],
    ]);
  }

  /** The first two cpusets are most often a parent and its child. */
  #weightOf(path: string): number {
    return path === PATHS[this.#cpus.size] && this.#cpus.size < 2 ? 12 : 1;
  }

  accept({ path, cpus }: ActionOf<'cpuset'>): void {
    if (path !== '/' && (cpus !== undefined || !this.#cpus.has(path)))
      this.#cpus.set(path, CpuSet.parse(cpus ?? ''));
  }
}
