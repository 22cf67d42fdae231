import { resultsOn } from './clause-verdicts.js';
import { blindEngine, comparableScenarios, isBreakdown, wasCompared } from './comparison.js';
import { needsAttention } from './outcome.js';
import type { Report, Result } from './report.js';
import { titleOf } from './scenarios.js';
import { strictGaps } from './strict.js';

/** Something that fails a run and belongs to no result. Every format shows these, so that none looks green. */
export interface RunProblem {
  readonly kind: 'engine' | 'orphan' | 'strict' | 'interrupt' | 'nothing-checked';
  /** Stays the same from run to run, to name a test case. */
  readonly name: string;
  readonly message: string;
  /** With `strict`: its kind, in a few words. */
  readonly gist?: string;
  readonly engine?: string;
  readonly place?: { readonly file: string; readonly line: number };
  readonly output?: readonly string[];
}

function engineProblems({ engines }: Report): RunProblem[] {
  return engines.flatMap(({ label, error }) =>
    error
      ? [
          {
            kind: 'engine',
            name: 'the engine works',
            engine: label,
            message: error.message,
            output: error.output,
          } as const,
        ]
      : [],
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

function strictProblems(report: Report): RunProblem[] {
  const gaps = report.strict ? strictGaps(report) : [];
  return gaps.map((gap) => ({ ...gap, kind: 'strict', message: `--strict: ${gap.message}` }));
}

function whyNothingWasCompared(report: Report): string | undefined {
  if (report.differences?.length !== 0) return undefined;
  const blind = blindEngine(report.engines);
  if (blind) return `${blind.label} shares no observation but \`errno\` with another engine`;
  if (comparableScenarios(report).some(wasCompared) || (report.shard && report.results.length === 0))
    return undefined;
  return 'no scenario ran to its end on every engine';
}

/** A shard may be empty, or hold only skips that the baseline lists: whether the whole checks something is for `merge`. */
function whyNothingWasChecked(results: readonly Result[], { shard }: Report): string | undefined {
  if (results.some(({ status }) => status !== 'skip')) return undefined;
  if (shard && results.every(({ known, ungated }) => known !== undefined || ungated)) return undefined;
  return results.length > 0 ? 'every scenario was skipped' : 'no scenario matched, or none is in its edition';
}

/** An engine that checks nothing fails the run, whatever the others do. */
function idleProblems(report: Report): RunProblem[] {
  if (report.stopped) return [];
  const common = { kind: 'nothing-checked', name: 'the run checks something' } as const;
  if (report.differences) {
    const why = report.engines.some(({ error }) => error) ? undefined : whyNothingWasCompared(report);
    return why === undefined ? [] : [{ ...common, message: `nothing was compared: ${why}` }];
  }
  return report.engines.flatMap(({ label: engine, error }) => {
    const why = error ? undefined : whyNothingWasChecked(resultsOn(engine, report), report);
    return why === undefined ? [] : [{ ...common, engine, message: `nothing was checked: ${why}` }];
  });
}

export function runProblems(report: Report): RunProblem[] {
  const problems = [engineProblems, orphanProblems, strictProblems, idleProblems].flatMap((find) =>
    find(report),
  );
  if (report.stopped === 'interrupt') {
    const message = 'the run was interrupted; some scenarios were not replayed';
    problems.push({ kind: 'interrupt', name: 'the run finishes', message });
  }

  return problems;
}

/** Whether all went as expected. In a comparison, a failed expectation does not count. */
export function isGreen(report: Report): boolean {
  const { results, differences } = report;
  const wrong = differences
    ? differences.some(({ known }) => known === undefined) || results.some(isBreakdown)
    : results.some(needsAttention);
  return !wrong && !report.stopped && runProblems(report).length === 0;
}

/** The command that mends the baseline, if it is out of date. It would also accept a regression, so none may be there. */
export function baselineRemedy({ baseline, results }: Report): string | undefined {
  if (!baseline || results.some(({ regression }) => regression)) return undefined;
  const stale = results.some((result) => result.status === 'xpass' || result.stale !== undefined);
  return stale || baseline.orphans.length > 0 ? baseline.updateCommand : undefined;
}
