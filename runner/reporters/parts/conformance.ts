// How far a run vouches for each engine. Every format shows these lines, so that green is never read as more.
import { unobserved, VERSION_1 } from '../../../src/engine/capabilities.js';
import { plural } from '../../../src/support/plural.js';
import { CLAUSE_STATUSES, clausesOf, resultsOn } from '../../results/clause-verdicts.js';
import { comparableScenarios } from '../../results/comparison.js';
import type { ClauseStatus, EngineSummary, Report } from '../../results/report.js';
import { differenceInWords, scenariosOf, titleOf } from '../../results/scenarios.js';

const CLAUSE_WORDS: Readonly<Record<ClauseStatus, string>> = {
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

function variationsInWords({ label, leftOut }: EngineSummary, report: Report): string[] {
  if (!report.variations) return [];
  const played = resultsOn(label, report).filter(({ variation }) => variation).length;
  const rest = leftOut ? `, and ${leftOut} left out` : '';
  return [`variations [${label}]: ${played} played${rest}`];
}

function ungatedInWords({ label }: EngineSummary, report: Report): string[] {
  const ungated = resultsOn(label, report).filter((result) => result.ungated);
  if (ungated.length === 0) return [];
  // An engine's error has become a skip, and kept its output.
  const failing = ungated.filter(({ status, output }) => status === 'xfail' || output !== undefined);
  const remedy = report.results.some(({ regression }) => regression)
    ? ''
    : '; --update-baseline takes them in';
  return [
    `not yet gated [${label}]: ${plural(ungated.length, 'result')} newer than the baseline, ${failing.length} of them failing${remedy}`,
    ...failing.map(
      (result) => `failed but not gated [${label}]: ${result.file}:${result.line}  ${titleOf(result)}`,
    ),
  ];
}

function uncomparedInWords(report: Report): string[] {
  const { differences, ignored, baseline, stopped, engines } = report;
  if (!differences) return [];
  const isShort = stopped !== undefined || engines.some(({ error }) => error);
  const alone = isShort ? 0 : scenariosOf(report).length - comparableScenarios(report).length;
  const gone = baseline?.gone?.map(({ line, difference }) => `${baseline.file}:${line}: ${difference}`) ?? [];
  return [
    ...(ignored
      ? [`ignored: ${ignored.names.join(', ')}, which leaves out ${plural(ignored.scenarios, 'scenario')}`]
      : []),
    ...(alone > 0 ? [`not compared: ${plural(alone, 'scenario')} in the edition of only one engine`] : []),
    ...differences
      .filter(({ ungated }) => ungated)
      .map(
        (found) =>
          `differs but not gated: ${found.file}:${found.line}  ${titleOf(found)}: ${differenceInWords(found)}`,
      ),
    ...gone.map((line) => `a known difference has gone: ${line}`),
    ...(gone.length > 0
      ? [`to take what has gone out of the baseline, run: ${baseline?.updateCommand}`]
      : []),
  ];
}

/** What the run passed over, apart from skips. */
export function caveats(report: Report, engines = report.engines): string[] {
  const own = engines.flatMap((engine) => [
    ...unobservedInWords(engine, report.differences ? 'compared' : 'checked'),
    ...variationsInWords(engine, report),
    ...ungatedInWords(engine, report),
  ]);
  // What is said of all engines is said once, with the first.
  return engines[0] === report.engines[0] ? [...own, ...uncomparedInWords(report)] : own;
}

/** For the formats that have only comments to say it in. */
export function conformanceLines(report: Report): string[] {
  const verdicts = report.engines.flatMap((engine) => [
    clauseLine(engine, report),
    ...clauseLists(engine, report).map((line) => `  ${line}`),
  ]);
  return [`asym32 ${report.asym32}`, ...caveats(report), ...verdicts];
}
