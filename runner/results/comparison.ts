// What a comparison can vouch for. Engines agree only on what each of them played to the end and observed.
import { observes } from '../../src/engine/capabilities.js';
import { REPEATABLE } from '../../src/scenario/observation.js';
import type { Disagreement, EngineSummary, Report, Result } from './report.js';
import { type ScenarioResults, scenariosOf } from './scenarios.js';

/** A report of the first release does not say, but has steps for what was played. */
export function reachedEnd({ reachedEnd: stated, status, steps }: Result): boolean {
  return stated ?? (steps ? steps.length > 0 : status !== 'skip');
}

export function wasCompared({ results, difference }: ScenarioResults): boolean {
  return difference !== undefined || (results.length >= 2 && results.every(reachedEnd));
}

/** A scenario that is in the edition of one engine alone is left out, unless it has a fault there. */
export function comparableScenarios(report: Report): ScenarioResults[] {
  return scenariosOf(report).filter(
    ({ results, difference }) => results.length >= 2 || difference !== undefined || results.some(isBreakdown),
  );
}

/** The results that count as skips. In a comparison, those are the ones that stop early, whatever was expected. */
export function skipsOf({ results, differences }: Report): Result[] {
  return results.filter((result) =>
    differences
      ? !reachedEnd(result) && !isBreakdown(result)
      : result.status === 'skip' && result.stale === undefined,
  );
}

export function skipReason({ skippedAt, message }: Result): string {
  return skippedAt?.reason ?? message ?? 'no reason given';
}

/** In a comparison, a kernel's crash is an outcome like any other. */
export function isBreakdown({ status, crash }: Result): boolean {
  return status === 'error' && !crash;
}

/** The first engine that shares no observation but `errno` with any other. */
export function blindEngine(engines: readonly EngineSummary[]): EngineSummary | undefined {
  const keysOf = ({ capabilities }: EngineSummary): string[] =>
    REPEATABLE.filter((key) => key !== 'errno' && observes(capabilities, key));
  const isBlind = (engine: EngineSummary): boolean =>
    !engines.some((other) => other !== engine && keysOf(other).some((key) => keysOf(engine).includes(key)));
  return engines.find((engine) => keysOf(engine).length === 0) ?? engines.find(isBlind);
}

/** The value that makes a difference a violation. A report of an earlier release names no violators, only clauses. */
export function violationIn(disagreements: readonly Disagreement[]): Disagreement | undefined {
  const telling = disagreements[0]?.path[0] === 'errno' ? disagreements.slice(0, 1) : disagreements;
  return (
    disagreements.find(({ violators }) => violators) ?? telling.find(({ clause }) => clause !== undefined)
  );
}
