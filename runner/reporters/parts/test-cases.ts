// A report as test tools see it. JUnit, TAP and KTAP all draw on this, so they hold the same cases and verdicts.
import { printable, printableLines } from '../../../src/support/printable.js';
import {
  comparableScenarios,
  isBreakdown,
  reachedEnd,
  skipReason,
  wasCompared,
} from '../../results/comparison.js';
import { outcomeOf, reasonFor } from '../../results/outcome.js';
import type { Report, Result } from '../../results/report.js';
import { baselineRemedy, type RunProblem, runProblems } from '../../results/run-problems.js';
import { differenceInWords, type ScenarioResults, titleOf } from '../../results/scenarios.js';
import { outputLines } from './block.js';
import { describeDifference, sequelOf } from './describe-difference.js';
import { describeResult } from './describe-result.js';
import { engineLabels } from './summary.js';

export type CaseStatus = 'pass' | 'skip' | 'xfail' | 'failure' | 'error';

/** All its text is printable, and only `details` has more than one line. */
export interface TestCase {
  /** The engine's label; in a comparison, all of them. */
  readonly engine: string;
  /** Absent for a case about the run itself. */
  readonly file?: string;
  readonly line?: number;
  readonly name: string;
  readonly seconds: number;
  readonly verdict: CaseStatus;
  /** What led to the verdict, in a word: an outcome, `difference`, or the kind of a run's problem. */
  readonly cause: string;
  readonly message: string;
  readonly details: string;
}

/** Stands for the file of the cases that have none. */
export const THE_RUN = '(run)';

const CASE_STATUSES = {
  pass: 'pass',
  skip: 'skip',
  xfail: 'xfail',
  ungated: 'xfail',
  fail: 'failure',
  xpass: 'failure',
  stale: 'failure',
  error: 'error',
} as const;

export function isRed({ verdict }: TestCase): boolean {
  return verdict === 'failure' || verdict === 'error';
}

function resultCase(result: Result, remedy: string): TestCase {
  const { engine, file, line, seconds, status, stale } = result;
  const cause = outcomeOf(result);
  const described = cause === 'pass' || cause === 'skip' ? '' : describeResult(result);
  return {
    engine,
    file,
    line: result.mismatches?.[0]?.line ?? line,
    name: titleOf(result),
    seconds,
    verdict: CASE_STATUSES[cause],
    cause,
    message: reasonFor(result),
    details: stale !== undefined || status === 'xpass' ? described + remedy : described,
  };
}

function comparedCase(scenario: ScenarioResults, engine: string): TestCase {
  const { file, line, results, difference } = scenario;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  const agreed = { engine, file, line, name: titleOf(scenario), seconds, message: '', details: '' };
  const reasons = (some: readonly Result[]): string =>
    some
      .map((result) => `${result.engine}: ${isBreakdown(result) ? reasonFor(result) : skipReason(result)}`)
      .join('; ');
  const errors = results.filter(isBreakdown);
  const details = [
    ...errors.map((result) => describeResult(result)),
    ...(difference ? [describeDifference(difference, scenario)] : []),
  ].join('\n\n');
  if (errors.length > 0)
    return { ...agreed, verdict: 'error', cause: 'error', message: reasons(errors), details };
  if (difference?.known !== undefined) {
    const lead = difference.ungated ? difference.known : `known difference: ${difference.known}`;
    return {
      ...agreed,
      verdict: 'xfail',
      cause: 'xfail',
      message: [lead, ...sequelOf(difference, results)].join('; '),
    };
  }
  if (difference) {
    const message = differenceInWords(difference);
    return { ...agreed, line: difference.line, verdict: 'failure', cause: 'difference', message, details };
  }
  if (wasCompared(scenario)) return { ...agreed, verdict: 'pass', cause: 'pass' };
  return {
    ...agreed,
    verdict: 'skip',
    cause: 'skip',
    message: reasons(results.filter((result) => !reachedEnd(result))),
  };
}

function problemCase(problem: RunProblem, remedy: string): TestCase {
  const { kind, name, message, engine = 'asym32', place, output } = problem;
  const details = [...printableLines(message), ...outputLines(output)].join('\n');
  const common = { engine, ...place, name, seconds: 0, cause: kind, message };
  if (kind === 'orphan') return { ...common, verdict: 'failure', details: details + remedy };
  return { ...common, verdict: kind === 'strict' ? 'failure' : 'error', details };
}

export function testCases(report: Report): TestCase[] {
  const command = baselineRemedy(report);
  const remedy = command === undefined ? '' : `\n\nTo update the baseline: ${printable(command)}`;
  const versus = engineLabels(report).join(' vs ');
  const cases = report.differences
    ? comparableScenarios(report).map((scenario) => comparedCase(scenario, versus))
    : report.results.map((result) => resultCase(result, remedy));
  return [...cases, ...runProblems(report).map((problem) => problemCase(problem, remedy))].map((raw) => ({
    ...raw,
    engine: printable(raw.engine),
    file: raw.file && printable(raw.file),
    name: printable(raw.name),
    message: printable(raw.message),
  }));
}
