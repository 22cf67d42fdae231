import { groupBy } from '../../src/support/group-by.js';
import { packageVersion } from '../../src/support/package-info.js';
import { UsageError } from '../../src/support/usage-error.js';
import { engineLabels } from '../reporters/parts/summary.js';
import { clausesOf, summedVerdicts } from '../results/clause-verdicts.js';
import type { EngineSummary, Report } from '../results/report.js';
import { baselineRemedy } from '../results/run-problems.js';
import { byPlace, scenarioKey } from '../results/scenarios.js';
import { checkReports } from './check-reports.js';
import { readReport, type ReportFile } from './read-report.js';

function distinct(texts: readonly string[]): string[] {
  return [...new Set(texts)];
}

/** A run that stopped early lists only the engines that it reached, and yet belongs with the other shards. */
function withAllEngines({ file, report }: ReportFile, all: readonly ReportFile[]): ReportFile {
  if (!report.stopped) return { file, report };
  const reached = engineLabels(report);
  const whole = all
    .map((other) => engineLabels(other.report))
    .filter((labels) => reached.every((label, index) => labels[index] === label))
    .reduce((longest, labels) => (labels.length > longest.length ? labels : longest));
  const unreached = whole.slice(reached.length).map((label) => ({ label }));
  return { file, report: { ...report, engines: [...report.engines, ...unreached] } };
}

/** An engine that broke in one shard is broken in the whole. */
function mergeEngines(reports: readonly Report[]): EngineSummary[] {
  const all = reports.flatMap((report) =>
    report.engines.map((engine) => ({ ...engine, clauses: clausesOf(engine, report) })),
  );
  return [...groupBy(all, ({ label }) => label).values()].map((copies) => {
    const leftOut = copies.reduce((sum, copy) => sum + (copy.leftOut ?? 0), 0);
    return {
      ...copies.reduce((merged, copy) => ({ ...copy, ...merged })),
      clauses: summedVerdicts(copies.flatMap(({ clauses }) => clauses)),
      ...(leftOut > 0 && { leftOut }),
    };
  });
}

/** Where the reports were held to different baselines, those that are out of date are the ones to name. */
function mergeBaselines(reports: readonly Report[]): Report['baseline'] {
  const outOfDate = reports.filter((report) => baselineRemedy(report) ?? report.baseline?.gone);
  const baselines = (outOfDate.length > 0 ? outOfDate : reports).flatMap(({ baseline }) => baseline ?? []);
  if (baselines.length === 0) return undefined;
  // Every shard may report the same orphan.
  const orphans = groupBy(
    baselines.flatMap((baseline) => baseline.orphans),
    (orphan) => scenarioKey(orphan) + orphan.engine,
  );
  const gone = groupBy(
    baselines.flatMap((baseline) => baseline.gone ?? []),
    ({ difference }) => difference,
  );
  return {
    file: distinct(baselines.map(({ file }) => file)).join(', '),
    orphans: [...orphans.values()].map(([orphan]) => orphan),
    updateCommand: distinct(baselines.map(({ updateCommand }) => updateCommand)).join(' && '),
    ...(gone.size > 0 && { gone: [...gone.values()].map(([first]) => first) }),
  };
}

/** Joins the JSON reports of all the shards of a run, or of runs on different engines, into the report of one run. */
export function mergeReports(inputs: readonly { readonly file: string; readonly text: string }[]): Report {
  if (inputs.length === 0) throw new UsageError('merge needs at least one JSON report');
  const read = inputs.map(({ file, text }) => readReport(file, text));
  const files = read.map((input) => withAllEngines(input, read));
  checkReports(files);

  const reports = files.map(({ report }) => report);
  const engines = mergeEngines(reports);
  const results = reports.flatMap((report) => report.results).sort(byPlace);
  const stops = reports.map((report) => report.stopped);
  const stopped = stops.includes('interrupt') ? 'interrupt' : stops.find(Boolean);
  const baseline = mergeBaselines(reports);
  const ignoring = reports.flatMap(({ ignored }) => ignored ?? []);
  const ignored = {
    names: distinct(ignoring.flatMap(({ names }) => names)),
    scenarios: ignoring.reduce((sum, { scenarios }) => sum + scenarios, 0),
  };
  const variations = distinct(reports.flatMap((report) => report.variations ?? []));
  const compared = reports.some(({ differences }) => differences);
  return {
    version: 1,
    asym32: packageVersion(),
    startedAt: reports.map(({ startedAt }) => startedAt).reduce((a, b) => (a < b ? a : b)),
    seconds: reports.reduce((sum, { seconds }) => sum + seconds, 0),
    engines,
    results: engines.flatMap(({ label }) => results.filter(({ engine }) => engine === label)),
    ...(variations.length > 0 && { variations }),
    merged: true,
    ...(reports.some(({ strict }) => strict) && { strict: true }),
    ...(stopped && { stopped }),
    ...(baseline && { baseline }),
    ...(ignoring.length > 0 && { ignored }),
    ...(compared && { differences: reports.flatMap(({ differences = [] }) => differences).sort(byPlace) }),
  };
}
