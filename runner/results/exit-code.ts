import type { Report } from './report.js';
import { checkedNothing, isGreen, runProblems } from './run-problems.js';

export const EXIT = { ok: 0, failed: 1, usage: 2, engine: 3 } as const;

/** The exit code that the command line gives for a report. */
export function exitCodeOf(report: Report): number {
  if (isGreen(report)) return EXIT.ok;
  const problems = runProblems(report).map(({ kind }) => kind);
  if (problems.includes('engine') || report.results.some(({ status }) => status === 'error'))
    return EXIT.engine;
  const isStale = problems.includes('orphan') || report.results.some(({ stale }) => stale !== undefined);
  return checkedNothing(report) && !isStale ? EXIT.usage : EXIT.failed;
}
