import { CLAUSES, isInEdition } from '../../src/scenario/clauses.js';
import { type Edition, FIRST_EDITION } from '../../src/scenario/editions.js';
import { groupBy } from '../../src/support/group-by.js';
import type { ClauseStatus, ClauseVerdict, EngineSummary, Report, Result } from './report.js';

type Counts = Pick<ClauseVerdict, 'passed' | 'failed' | 'skipped'>;

const NONE: Counts = { passed: 0, failed: 0, skipped: 0 };

export const CLAUSE_STATUSES: readonly ClauseStatus[] = ['holds', 'broken', 'partial', 'unchecked'];

function verdictOf(id: string, { passed, failed, skipped }: Counts): ClauseVerdict {
  const status = failed > 0 ? 'broken' : passed === 0 ? 'unchecked' : skipped > 0 ? 'partial' : 'holds';
  return { id, status, passed, failed, skipped };
}

/** What a result says of one clause that its scenario covers. */
export function countsAs({ status, breaks, covers, bare }: Result, clause: string): keyof Counts {
  if (status === 'pass' || status === 'xpass') return bare ? 'skipped' : 'passed';
  if (breaks && covers.length > 0) return breaks.includes(clause) ? 'failed' : 'skipped';
  return status === 'fail' || status === 'xfail' ? 'failed' : 'skipped';
}

/** @param results Those of the scenarios that cover the clause. */
export function clauseVerdict(id: string, results: readonly Result[], unplayed = 0): ClauseVerdict {
  const counts = { ...NONE, skipped: unplayed };
  for (const result of results) counts[countsAs(result, id)]++;
  return verdictOf(id, counts);
}

/** @param unplayed The scenarios that were selected and have no result, since the run ended early. */
export function clauseVerdicts(
  edition: Edition,
  results: readonly Result[],
  unplayed: readonly { readonly covers: readonly string[] }[] = [],
): ClauseVerdict[] {
  return CLAUSES.filter(({ id }) => isInEdition([id], edition)).map(({ id }) =>
    clauseVerdict(
      id,
      results.filter(({ covers }) => covers.includes(id)),
      unplayed.filter(({ covers }) => covers.includes(id)).length,
    ),
  );
}

export function resultsOn(engine: string, { results }: Pick<Report, 'results'>): Result[] {
  return results.filter((result) => result.engine === engine);
}

/** The first release wrote no verdicts, so those of its reports follow from their results. */
export function clausesOf(
  { label, edition, clauses }: EngineSummary,
  report: Pick<Report, 'results'>,
): readonly ClauseVerdict[] {
  return clauses ?? clauseVerdicts(edition ?? FIRST_EDITION, resultsOn(label, report));
}

/** The verdicts of a whole run, from those of its shards. */
export function summedVerdicts(verdicts: readonly ClauseVerdict[]): ClauseVerdict[] {
  return [...groupBy(verdicts, ({ id }) => id)].map(([id, parts]) => {
    const sum = (key: keyof Counts): number => parts.reduce((total, part) => total + part[key], 0);
    return verdictOf(id, { passed: sum('passed'), failed: sum('failed'), skipped: sum('skipped') });
  });
}
