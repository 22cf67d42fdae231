import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { Matcher } from '../../src/scenario/scenario.js';

/** The masks that have every CPU of `least`, and none outside `most`. */
export interface Bounds {
  readonly least: CpuSet;
  readonly most: CpuSet;
}

/** With more undecided CPUs than this, the masks are too many to list in a scenario. */
const MOST_LISTED_CPUS = 8;

export const exactly = (cpus: CpuSet): Bounds => ({ least: cpus, most: cpus });

export const within = (most: CpuSet): Bounds => ({ least: CpuSet.EMPTY, most });

export function cut({ least, most }: Bounds, cpus: CpuSet): Bounds {
  return { least: least.and(cpus), most: most.and(cpus) };
}

export function admits({ least, most }: Bounds, mask: CpuSet): boolean {
  return !mask.isEmpty && least.isSubsetOf(mask) && mask.isSubsetOf(most);
}

/** The narrowest bounds around all of the choices. */
export function around(choices: readonly Bounds[]): Bounds {
  const [first = exactly(CpuSet.EMPTY), ...others] = choices.filter(({ most }) => !most.isEmpty);
  return others.reduce((a, b) => ({ least: a.least.and(b.least), most: a.most.or(b.most) }), first);
}

/** The one mask that the bounds leave, if they leave only one. */
export function onlyMask({ least, most }: Bounds): CpuSet | undefined {
  return least.equals(most) ? most : undefined;
}

/** What a scenario writes to allow every one of the choices. */
export function matcherOf(choices: readonly Bounds[]): Matcher {
  const matchers = choices.flatMap(({ least, most }): Matcher[] => {
    const undecided = most.minus(least);
    if (undecided.size > (least.isEmpty ? 1 : MOST_LISTED_CPUS)) return [{ within: most.toString() }];
    const masks = [...undecided].reduce((all, cpu) => all.flatMap((mask) => [mask, mask.with(cpu)]), [least]);
    return masks.filter((mask) => !mask.isEmpty).map(String);
  });
  const distinct = [...new Map(matchers.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length > 1 ? { one_of: distinct } : (distinct[0] ?? '');
}
