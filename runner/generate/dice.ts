import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { CpuSet } from '../../src/cpus/cpu-set.js';

const SIDES = 2 ** 30;
/** Where a number gains a digit, and where a mask outgrows a byte or a word. */
const LANDMARKS = CpuSet.parse('7-10,15-16,31-32,63-64,99-100,127-128,255-256');

/** Random choices that follow from a seed. */
export class Dice {
  readonly #generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.#generator = xoroshiro128plus(seed);
    // The first numbers of close seeds are close too.
    this.#generator.jump();
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    return Math.floor((uniformInt(this.#generator, 0, SIDES - 1) / SIDES) * limit);
  }

  chance(probability: number): boolean {
    return this.below(SIDES) < probability * SIDES;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T {
    let rest = this.below(choices.reduce((sum, [weight]) => sum + weight, 0));
    return (choices.find(([weight]) => (rest -= weight) < 0) as [number, T])[1];
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const rest = [...items];
    return Array.from({ length: rest.length }, () => rest.splice(this.below(rest.length), 1)[0] as T);
  }

  /** From 2 to `most`. Each doubling is half as likely as the one before. */
  count(most: number): number {
    return Math.min(most, Math.floor((2 * SIDES) / (1 + this.below(SIDES))));
  }

  /** One of the CPUs, and often one at a boundary. With none to choose from, CPU 0. */
  cpu(cpus: CpuSet): number {
    if (this.chance(0.3)) return (this.chance(0.5) ? cpus.first : cpus.last) ?? 0;
    const landmarks = cpus.and(LANDMARKS);
    return this.pick([
      ...(!landmarks.isEmpty && this.chance(0.3) ? landmarks : cpus),
      ...(cpus.isEmpty ? [0] : []),
    ]);
  }

  /** Some of the CPUs: at least one, if there is one. */
  subset(cpus: CpuSet): CpuSet {
    const some = this.weighted([
      [4, () => CpuSet.of([...cpus].filter(() => this.chance(0.5)))],
      [1, () => cpus.and(CpuSet.range(this.cpu(cpus), this.cpu(cpus)))],
      [1, () => cpus.and(CpuSet.of([this.cpu(cpus), this.cpu(cpus)]))],
    ])();
    return some.isEmpty ? cpus.and(CpuSet.of([this.cpu(cpus)])) : some;
  }
}
