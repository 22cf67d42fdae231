import { needsAttention } from './outcome.js';
import type { Report } from './report.js';
import { scenariosOf, titleOf, wasCompared } from './scenarios.js';

/** Something that fails a run and belongs to no result. Every format shows these, so that none looks green. */
export interface RunProblem {
  readonly kind: 'engine' | 'orphan' | 'interrupt' | 'nothing-checked';
  /** Stays the same from run to run, to name a test case. */
  readonly name: string;
  readonly message: string;
  readonly engine?: string;
  readonly place?: { readonly file: string; readonly line: number };
  readonly output?: readonly string[];
}

function engineProblems({ engines }: Report): RunProblem[] {
  return engines.flatMap(({ label, error }) =>
    error ? [{ kind: 'engine', name: 'the engine works', engine: label, ...error } as const] : [],
  );
}

function orphanProblems({ baseline }: Report): RunProblem[] {
  if (!baseline) return [];
  return baseline.orphans.map((orphan) => ({
    kind: 'orphan',
    name: `${orphan.file}: ${titleOf(orphan)}`,
    message: `the baseline lists "${titleOf(orphan)}" in ${orphan.file}, but there is no such scenario`,
    engine: orphan.engine,
    place: { file: baseline.file, line: orphan.line },
  }));
}

/** No scenario matched, or all were skipped. A shard may be empty. */
export function checkedNothing(report: Report): boolean {
  if (report.results.length === 0) return report.shard === undefined;
  if (report.differences) return !scenariosOf(report).some(wasCompared);
  return report.results.every(({ status }) => status === 'skip');
}

function whyNothing({ results, differences }: Report): string {
  if (results.length === 0) return 'nothing was checked: no scenario matched';
  if (differences) return 'nothing was compared: no scenario ran on two engines';
  return 'nothing was checked: every scenario was skipped';
}

export function runProblems(report: Report): RunProblem[] {
  const problems = [...engineProblems(report), ...orphanProblems(report)];
  if (report.stopped === 'interrupt') {
    const message = 'the run was interrupted; some scenarios were not replayed';
    problems.push({ kind: 'interrupt', name: 'the run finishes', message });
  }
  if (problems.length === 0 && checkedNothing(report)) {
    problems.push({ kind: 'nothing-checked', name: 'the run checks something', message: whyNothing(report) });
  }
  return problems;
}

/** Whether all went as expected. In a comparison, a failed expectation does not count. */
export function isGreen(report: Report): boolean {
  const { results, differences } = report;
  const wrong = differences
    ? differences.length > 0 || results.some(({ status }) => status === 'error')
    : results.some(needsAttention);
  return !wrong && !report.stopped && runProblems(report).length === 0;
}

/** The command that mends the baseline, if it is out of date. */
export function baselineRemedy({ baseline, results }: Report): string | undefined {
  if (!baseline) return undefined;
  const stale = results.some((result) => result.status === 'xpass' || result.stale !== undefined);
  return stale || baseline.orphans.length > 0 ? baseline.updateCommand : undefined;
}
