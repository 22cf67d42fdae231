import { isBreakdown } from './comparison.js';
import { needsAttention } from './outcome.js';
import type { Report, Result } from './report.js';
import { isGreen, runProblems } from './run-problems.js';

export const EXIT = { ok: 0, failed: 1, usage: 2, engine: 3 } as const;

/** What `git bisect run` makes of an exit code. */
export const BISECT = { good: 0, bad: 1, skip: 125, abort: 128 } as const;

/** The exit code that the command line gives for a report. */
export function exitCodeOf(report: Report): number {
  if (isGreen(report)) return EXIT.ok;
  const { results, differences } = report;
  const problems = runProblems(report).map(({ kind }) => kind);
  const isError = differences ? isBreakdown : ({ status }: Result): boolean => status === 'error';
  if (problems.includes('engine') || results.some(isError)) return EXIT.engine;
  const isOnlyIdle = problems.length > 0 && problems.every((kind) => kind === 'nothing-checked');
  return isOnlyIdle && (differences || !results.some(needsAttention)) ? EXIT.usage : EXIT.failed;
}

/**
 * Only a scenario can make a commit bad: a baseline that is merely out of date does not.
 * @param kernels The labels of real kernels. Any error of theirs but a crash may be QEMU's or ours.
 */
export function bisectCodeOf(report: Report, kernels: readonly string[]): number {
  const isBad = ({ status, crash, unbooted, engine }: Result): boolean =>
    status === 'fail' ||
    (status === 'error' && (crash !== undefined || !(unbooted ?? kernels.includes(engine))));
  if (report.results.some(isBad)) return BISECT.bad;

  // A tool that is missing would be missing at every commit.
  const neverStarted = report.engines.filter(({ name, error }) => name === undefined && !error?.untestable);
  if (neverStarted.some(({ label, error }) => error?.missing ?? kernels.includes(label))) return BISECT.abort;

  const isUnsure =
    runProblems(report).some(({ kind }) => kind !== 'orphan') ||
    report.results.some(
      ({ status, stale }) => status === 'error' || (status === 'skip' && stale !== undefined),
    );
  return isUnsure || report.results.every(({ status }) => status === 'skip') ? BISECT.skip : BISECT.good;
}
