// Sorts differences into violations of the document and the rest, for `compare` and `explore`.
import { CLAUSES } from '../../../src/scenario/clauses.js';
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { violationIn } from '../../results/comparison.js';
import type { Disagreement } from '../../results/report.js';

/** Stands where an engine's label would, for what the document asks. */
export const THE_DOCUMENT = 'the document';

interface Violations<T> {
  /** The clause, the rule, and who breaks it. */
  readonly title: string;
  readonly members: readonly [T, ...T[]];
}

/** By clause and rule, in the document's order. */
export function groupViolations<T>(
  items: readonly T[],
  disagreementsOf: (item: T) => readonly Disagreement[],
): Violations<T>[] {
  const found = items.flatMap((item) => {
    const violation = violationIn(disagreementsOf(item));
    if (!violation) return [];
    const { clause, rule = violation.path[0], violators = [], seen } = violation;
    const rank = clause === undefined ? CLAUSES.length : CLAUSES.findIndex(({ id }) => id === clause);
    // An engine that is held to the document alone needs no naming.
    const by =
      violators.length > 0 && seen[0]?.engine !== THE_DOCUMENT ? `, by ${violators.join(' and ')}` : '';
    return [{ item, rank, title: `${clause ?? 'any Linux'}: ${rule}${by}` }];
  });
  return [
    ...groupBy(
      found.sort((a, b) => a.rank - b.rank),
      ({ title }) => title,
    ),
  ].map(([title, [first, ...others]]) => ({
    title,
    members: [first.item, ...others.map(({ item }) => item)],
  }));
}

/** A line for each subject on which the engines differ and neither is wrong. */
export function silentLines<T>(
  items: readonly T[],
  disagreementsOf: (item: T) => readonly Disagreement[],
  placeOf: (item: T) => string,
  noun: string,
): string[] {
  return [
    'Where the document is silent (--verbose shows each):',
    ...[...groupBy(items, (item) => subjectOf(disagreementsOf(item)))].map(
      ([subject, alike]) => `  ${subject}: ${plural(alike.length, noun)}, such as ${placeOf(alike[0])}`,
    ),
  ];
}

/** What a difference is about, in a word. */
function subjectOf([first]: readonly Disagreement[]): string {
  return first?.subject === 'crash' ? 'crash' : (first?.path[0] ?? '');
}
