import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { CpuSet } from '../../src/cpus/cpu-set.js';

const SIDES = 2 ** 30;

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

  /** Dice of their own for one part of the work, so that it does not depend on how many throws the others took. */
  split(): Dice {
    return new Dice(this.below(SIDES));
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

  /** Some of the CPUs: at least one, if there is one. */
  subset(cpus: CpuSet): CpuSet {
    const chosen = CpuSet.of([...cpus].filter(() => this.chance(0.5)));
    return chosen.isEmpty && !cpus.isEmpty ? CpuSet.of([this.pick([...cpus])]) : chosen;
  }
}
