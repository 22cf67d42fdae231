import { isInEdition } from '../../src/scenario/clauses.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { packageVersion } from '../../src/support/package-info.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { clauseVerdicts } from '../results/clause-verdicts.js';
import { needsAttention } from '../results/outcome.js';
import type { EngineSummary, Report, Result } from '../results/report.js';
import { type PoolOptions, withPools } from './engine-pool.js';
import { Player, type PlayOptions } from './player.js';
import { VariedRun, type VaryOptions } from './run-variations.js';
import { secondsSince } from './scenario-result.js';
import { StepKeeper } from './step-keeper.js';

export interface RunOptions extends PoolOptions, PlayOptions, VaryOptions {
  /** Keeps what the engine saw after each event, which takes memory. */
  readonly steps?: boolean | undefined;
  /** Fails the run on what went unchecked or unexplained. */
  readonly strict?: boolean | undefined;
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
    const [pool, { finished, missed, leftOut }] = await withPools([source], options, async ([opened]) => {
      const inEdition = scenarios.filter(({ covers }) => isInEdition(covers, opened.edition));
      return [opened, await checkAll(new Player(opened, options, keeper), inEdition, options)] as const;
    });
    engines.push({
      ...pool.summary,
      clauses: clauseVerdicts(pool.edition, finished, missed),
      ...(leftOut > 0 && { leftOut }),
    });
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
    ...(options.variations?.length && { variations: options.variations }),
    ...(stopped && { stopped }),
    ...(options.strict && { strict: true }),
  };
}

async function checkAll(
  player: Player,
  scenarios: readonly Scenario[],
  options: RunOptions,
): Promise<{ finished: Result[]; missed: Scenario[]; leftOut: number }> {
  const [results, passed] = [new Map<Scenario, Result>(), new Set<Scenario>()];
  options.onEngineOpen?.(scenarios.length);
  await player.each(scenarios, async (scenario) => {
    const result = await player.play(scenario);
    if (result) results.set(scenario, player.accept(result));
    if (result?.status === 'pass') passed.add(scenario);
  });
  const variedRun = new VariedRun(player, options);
  if (options.variations?.length) await variedRun.play(scenarios.filter((scenario) => passed.has(scenario)));
  return {
    finished: scenarios.flatMap((scenario) =>
      [results.get(scenario) ?? [], variedRun.resultsOf(scenario)].flat(),
    ),
    missed: [...scenarios.filter((scenario) => !results.has(scenario)), ...variedRun.unplayed],
    leftOut: variedRun.leftOut,
  };
}
