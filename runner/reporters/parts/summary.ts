// What the reports that people read say of a run as a whole.
import { groupBy } from '../../../src/support/group-by.js';
import { plural } from '../../../src/support/plural.js';
import { blindEngine, comparableScenarios, wasCompared } from '../../results/comparison.js';
import { countsInWords, outcomeOf, tally } from '../../results/outcome.js';
import type { EngineSummary, Report } from '../../results/report.js';
import type { RunProblem } from '../../results/run-problems.js';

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
  const known = report.differences?.filter((each) => each.known !== undefined).length ?? 0;
  const verdict =
    differing > 0
      ? `the engines differ on ${differing} of ${plural(compared, 'scenario')}${known > 0 ? `, ${known} of them known` : ''}`
      : `the engines agree on ${plural(compared, 'scenario')}`;
  const rest = scenarios.length - compared;
  return rest > 0 ? `${verdict}; ${rest} could not be compared to the end` : verdict;
}

/** `118 passed, 2 failed`, or `the engines differ on 3 of 120 scenarios`. */
export function headline(report: Report): string {
  const counts = countsInWords(tally(report.results)).map(({ text }) => text);
  const words = report.differences ? comparisonInWords(report, report.differences.length) : counts.join(', ');
  const shard = report.shard ? ` in shard ${report.shard.index}/${report.shard.total}` : '';
  const regressions = report.results.filter(({ regression }) => regression).length;
  return (
    (report.results.length > 0 ? words : 'no results') +
    shard +
    (regressions > 0 ? `; ${plural(regressions, 'regression')}` : '')
  );
}

/** The commonest reason first. One that only a single scenario has comes with its place. */
export function skipGroups({ results }: Report): SkipGroup[] {
  const skipped = results.filter((result) => outcomeOf(result) === 'skip');
  const groups = groupBy(skipped, ({ engine, message }) => JSON.stringify([engine, message]));
  return [...groups.values()]
    .map(([{ engine, file, line, message = 'no reason given' }, ...others]) => ({
      engine,
      reason: others.length === 0 ? `${file}:${line}: ${message}` : message,
      count: others.length + 1,
    }))
    .sort((a, b) => b.count - a.count);
}
