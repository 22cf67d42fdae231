// What the reports that people read say of a run as a whole.
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import {
  blindEngine,
  comparableScenarios,
  isBreakdown,
  skipReason,
  skipsOf,
  wasCompared,
} from '../../results/comparison.js';
import { countsInWords, tally } from '../../results/outcome.js';
import type { EngineSummary, Report } from '../../results/report.js';
import { type RunProblem, runProblems } from '../../results/run-problems.js';

interface SkipGroup {
  readonly engine: string;
  readonly reason: string;
  readonly count: number;
}

export const BAILED = 'The run stopped at its first failure (--bail); later scenarios were not replayed.';
export const OUT_OF_DATE = 'The baseline is out of date. To accept these results, run:';

export function problemInWords({ place, engine, message }: RunProblem): string {
  return [place && `${place.file}:${place.line}:`, engine && `[${engine}]`, message]
    .filter(Boolean)
    .join(' ');
}

export function engineLabels({ engines }: Report): string[] {
  return engines.map(({ label }) => label);
}

/** The engine's own name and version, as far as its label does not say them. */
export function engineIdentity({ label, name, version }: EngineSummary): string {
  return [name === label ? undefined : name, version].filter(Boolean).join(' ');
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

function comparisonInWords(report: Report, differing: number): string {
  if (differing === 0 && blindEngine(report.engines)) return 'nothing was compared but `errno`';
  const scenarios = comparableScenarios(report);
  const compared = scenarios.filter(wasCompared).length;
  const accepted = groupBy(
    report.differences?.filter(({ known }) => known !== undefined) ?? [],
    ({ ungated }) => (ungated ? 'not yet gated' : 'known'),
  );
  const ofThem = [...accepted]
    .map(([what, { length }]) => `, ${length} of them ${what}`)
    .sort()
    .join('');
  const verdict =
    differing > 0
      ? `the engines differ on ${differing} of ${plural(compared, 'scenario')}${ofThem}`
      : `the engines agree on ${plural(compared, 'scenario')}`;
  const rest = scenarios.length - compared;
  const [errors, ignored] = [report.results.filter(isBreakdown).length, report.ignored?.scenarios ?? 0];
  return [
    verdict,
    ...(rest > 0 ? [`${rest} could not be compared to the end`] : []),
    ...(ignored > 0 ? [`${ignored} left out by --ignore`] : []),
    ...(errors > 0 ? [plural(errors, 'error')] : []),
  ].join('; ');
}

/** What fails a run besides its scenarios, in a few words for each kind. */
const CAUSES: Readonly<Record<RunProblem['kind'], (problems: readonly RunProblem[]) => string>> = {
  engine: (problems) => `${problems.map(({ engine }) => engine).join(', ')} could not go on`,
  orphan: ({ length }) =>
    `the baseline is stale: ${plural(length, 'entry names', 'entries name')} no scenario`,
  strict: (problems) => `--strict fails on ${[...new Set(problems.map(({ gist }) => gist))].join(', ')}`,
  interrupt: () => 'the run was interrupted',
  'nothing-checked': ([first]) => `nothing was ${first?.engine ? `checked on ${first.engine}` : 'compared'}`,
};

/** `118 passed, 2 failed`, or `the engines differ on 3 of 120 scenarios`, and then whatever else fails the run. */
export function headline(report: Report): string {
  const counts = countsInWords(tally(report.results)).map(({ text }) => text);
  const words = report.differences ? comparisonInWords(report, report.differences.length) : counts.join(', ');
  const shard = report.shard ? ` in shard ${report.shard.index}/${report.shard.total}` : '';
  const regressions = report.results.filter(({ regression }) => regression).length;
  const causes = [...groupBy(runProblems(report), ({ kind }) => kind)].map(
    ([kind, all]) => `; ${CAUSES[kind](all)}`,
  );
  return (
    (report.results.length > 0 ? words : 'no results') +
    shard +
    (regressions > 0 ? `; ${plural(regressions, 'regression')}` : '') +
    causes.join('')
  );
}

/** The commonest reason first. One that only a single scenario has comes with its place. */
export function skipGroups(report: Report): SkipGroup[] {
  const groups = groupBy(skipsOf(report), (result) => JSON.stringify([result.engine, skipReason(result)]));
  return [...groups.values()]
    .map(([first, ...others]) => ({
      engine: first.engine,
      reason: `${others.length === 0 ? `${first.file}:${first.line}: ` : ''}${skipReason(first)}`,
      count: others.length + 1,
    }))
    .sort((a, b) => b.count - a.count);
}
