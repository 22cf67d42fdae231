import type { ClauseId } from '../../src/scenario/clauses.js';
import type { Observable } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Mismatch } from '../results/report.js';

/** The one observation that a clause speaks of, if it speaks of only one. */
function subjectOf(clause: ClauseId): Observable | undefined {
  if (clause === 'cpuset.unchanged') return 'cpusets';
  return clause.startsWith('sysfs.') ? 'sysfs' : undefined;
}

/** A scenario with no `expect` can break a clause, by an errno or a splat, but cannot show that one holds. */
export function isBare({ events }: Scenario): boolean {
  return events.every(({ expect }) => expect.length === 0);
}

/** The clauses that a failure at this event breaks. A crash has no mismatches. */
export function blamedClauses(
  scenario: Scenario,
  event: number,
  mismatches: readonly Mismatch[],
): readonly ClauseId[] {
  const covers = scenario.events[event - 1]?.covers;
  if (!covers) return scenario.covers;

  // One `expect` may check a mask for one clause, and the cpusets or sysfs for another.
  const wrong = mismatches.map(({ path }): Observable | undefined => path[0]);
  const subjects = covers.map(subjectOf);
  const isRestWrong = wrong.length === 0 || wrong.some((key) => !subjects.includes(key));
  const blamed = covers.filter((clause) =>
    subjectOf(clause) ? wrong.includes(subjectOf(clause)) : isRestWrong,
  );
  return blamed.length > 0 ? blamed : covers;
}
