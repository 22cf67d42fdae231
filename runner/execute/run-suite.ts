import { isInEdition } from '../../src/scenario/clauses.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { packageVersion } from '../../src/support/package-info.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { clauseVerdicts } from '../results/clause-verdicts.js';
import { needsAttention } from '../results/outcome.js';
import type { EngineSummary, Report, Result } from '../results/report.js';
import type { CheckOptions } from './check-scenario.js';
import { type EnginePool, type PoolOptions, withPools } from './engine-pool.js';
import { asWritten, jobsFor, machineByMachine } from './playing-order.js';
import { scenarioResult, secondsSince } from './scenario-result.js';
import { StepKeeper } from './step-keeper.js';

export interface RunOptions extends PoolOptions, Omit<CheckOptions, 'onObservation'> {
  /** How many scenarios are under way at once. */
  readonly jobs?: number | undefined;
  /** Stops at the first result that fails the run. */
  readonly bail?: boolean | undefined;
  /** Keeps what the engine saw after each event, which takes memory. */
  readonly steps?: boolean | undefined;
  /** Fails the run on what went unchecked or unexplained. */
  readonly strict?: boolean | undefined;
  /** Gives a listener for what an engine sees of one scenario. */
  readonly observer?: (engine: string, scenario: Scenario) => (saw: Observation) => void;
  /** May amend each result before it counts, as a baseline does. */
  readonly review?: ((result: Result) => Result) | undefined;
  readonly onResult?: ((result: Result) => void) | undefined;
  /** Hears that the next engine is open, and how many scenarios its edition has for it. */
  readonly onEngineOpen?: (count: number) => void;
}

/** Replays every scenario on every engine. An interrupted run still reports what it finished. */
export async function runSuite(
  sources: readonly EngineSource[],
  scenarios: readonly Scenario[],
  options: RunOptions,
): Promise<Report> {
  const startedAt = new Date().toISOString();
  const start = performance.now();
  const engines: EngineSummary[] = [];
  let results: Result[] = [];
  let [bailed, unplayed] = [false, 0];
  const keeper = options.steps ? new StepKeeper() : undefined;
  for (const source of sources) {
    if (bailed || options.signal?.aborted) break;
    const [pool, due, done] = await withPools([source], options, async ([opened]) => {
      const inEdition = scenarios.filter(({ covers }) => isInEdition(covers, opened.edition));
      options.onEngineOpen?.(inEdition.length);
      return [opened, inEdition, await checkAll(opened, inEdition, options, keeper)] as const;
    });
    const finished = done.filter((result) => result !== undefined);
    const missed = due.filter((_, index) => !done[index]);
    engines.push({ ...pool.summary, clauses: clauseVerdicts(pool.edition, finished, missed) });
    results = results.concat(finished);
    unplayed += missed.length;
    bailed = options.bail === true && (pool.summary.error !== undefined || finished.some(needsAttention));
  }
  const isShort = unplayed > 0 || engines.length < sources.length;
  const stopped = options.signal?.aborted ? 'interrupt' : bailed && isShort ? 'bail' : undefined;
  return {
    version: 1,
    asym32: packageVersion(),
    startedAt,
    seconds: secondsSince(start),
    engines,
    results,
    ...(stopped && { stopped }),
    ...(options.strict && { strict: true }),
  };
}

async function checkAll(
  pool: EnginePool,
  scenarios: readonly Scenario[],
  options: RunOptions,
  keeper: StepKeeper | undefined,
): Promise<(Result | undefined)[]> {
  const results = Array<Result | undefined>(scenarios.length);
  // `--bail` must meet the first failure first.
  const turns = (pool.source.kind === 'kernel' && !options.bail ? machineByMachine : asWritten)(scenarios);
  let bailed = false;
  const work = async (): Promise<void> => {
    for (const [index, scenario] of turns()) {
      if (bailed || pool.isHalted) return;
      const [steps, observe] = [keeper?.of(scenario), options.observer?.(pool.source.label, scenario)];
      const checked = await scenarioResult(pool, scenario, {
        toEnd: options.toEnd,
        pastFailure: options.pastFailure,
        onObservation(saw, event) {
          steps?.add(saw, event);
          observe?.(saw);
        },
      });
      if (!checked) return;
      const plain = steps ? { ...checked, ...steps.kept() } : checked;
      const result = options.review?.(plain) ?? plain;
      results[index] = result;
      bailed ||= options.bail === true && needsAttention(result);
      options.onResult?.(result);
    }
  };
  const jobs = Math.min(jobsFor([pool.source], options.jobs), scenarios.length);
  await Promise.all(Array.from({ length: jobs }, work));
  return results;
}
