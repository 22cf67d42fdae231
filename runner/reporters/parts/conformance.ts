// How far a run vouches for each engine. Every format shows these lines, so that green is never read as more.
import { unobserved, VERSION_1 } from '../../../src/engine/capabilities.js';
import { plural } from '../../../src/support/plural.js';
import { CLAUSE_STATUSES, clausesOf, resultsOn } from '../../results/clause-verdicts.js';
import type { ClauseStatus, EngineSummary, Report } from '../../results/report.js';

export const CLAUSE_WORDS: Readonly<Record<ClauseStatus, string>> = {
  holds: 'hold',
  broken: 'broken',
  partial: 'partly checked',
  unchecked: 'unchecked',
};

export function clausesByStatus(
  engine: EngineSummary,
  report: Report,
): { status: ClauseStatus; ids: string[] }[] {
  const verdicts = clausesOf(engine, report);
  return CLAUSE_STATUSES.map((status) => ({
    status,
    ids: verdicts.filter((verdict) => verdict.status === status).map(({ id }) => id),
  }));
}

/** `30 hold, 2 broken, 1 partly checked, 0 unchecked`. */
export function clauseCounts(engine: EngineSummary, report: Report): string {
  return clausesByStatus(engine, report)
    .map(({ status, ids }) => `${ids.length} ${CLAUSE_WORDS[status]}`)
    .join(', ');
}

export function clauseLine(engine: EngineSummary, report: Report): string {
  return `clauses [${engine.label}${engine.edition ? `, edition ${engine.edition}` : ''}]: ${clauseCounts(engine, report)}`;
}

/** A line for each of these statuses that some clause has. */
export function clauseLists(
  engine: EngineSummary,
  report: Report,
  statuses: readonly ClauseStatus[] = ['broken', 'partial', 'unchecked'],
): string[] {
  return clausesByStatus(engine, report)
    .filter(({ status, ids }) => statuses.includes(status) && ids.length > 0)
    .map(({ status, ids }) => `${CLAUSE_WORDS[status]}: ${ids.join(' ')}`);
}

export function unobservedInWords(
  { label, capabilities }: EngineSummary,
  missed: 'checked' | 'compared',
): string[] {
  // A scenario that expects a later observation is skipped by name, and no default checks one.
  const keys = unobserved(capabilities).filter((key) => VERSION_1.observes.includes(key));
  return keys.length > 0
    ? [`not ${missed} [${label}], since it does not observe them: ${keys.join(', ')}`]
    : [];
}

function ungatedInWords({ label }: EngineSummary, report: Report): string[] {
  const ungated = resultsOn(label, report).filter((result) => result.ungated);
  if (ungated.length === 0) return [];
  const failing = ungated.filter(({ status }) => status === 'xfail').length;
  const remedy = report.results.some(({ regression }) => regression)
    ? ''
    : '; --update-baseline takes them in';
  return [
    `not yet gated [${label}]: ${plural(ungated.length, 'result')} newer than the baseline, ${failing} of them failing${remedy}`,
  ];
}

/** What the run passed over, apart from skips. */
export function caveats(report: Report): string[] {
  return report.engines.flatMap((engine) => [
    ...unobservedInWords(engine, report.differences ? 'compared' : 'checked'),
    ...ungatedInWords(engine, report),
  ]);
}

/** For the formats that have only comments to say it in. */
export function conformanceLines(report: Report): string[] {
  const verdicts = report.engines.flatMap((engine) => [
    clauseLine(engine, report),
    ...clauseLists(engine, report).map((line) => `  ${line}`),
  ]);
  return [...caveats(report), ...verdicts];
}
