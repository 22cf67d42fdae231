import type { Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { actionText } from '../../src/scenario/write.js';
import { packageVersion } from '../../src/support/package-info.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { needsAttention } from '../results/outcome.js';
import type { EngineSummary, Report, Result } from '../results/report.js';
import { idOf } from '../results/scenarios.js';
import { type CheckedScenario, checkScenario, type CheckOptions } from './check-scenario.js';
import { type EnginePool, type PoolOptions, withPools, unlessHalted } from './engine-pool.js';

export interface RunOptions extends PoolOptions, CheckOptions {
  /** How many scenarios are under way at once. */
  readonly jobs?: number | undefined;
  /** Stops at the first result that fails the run. */
  readonly bail?: boolean | undefined;
  /** Keeps what the engine saw after each event, which takes memory. */
  readonly steps?: boolean | undefined;
  /** May amend each result before it counts, as a baseline does. */
  readonly review?: ((result: Result) => Result) | undefined;
  readonly onResult?: ((result: Result) => void) | undefined;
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
  let bailed = false;
  for (const source of sources) {
    if (bailed || options.signal?.aborted) break;
    await withPools([source], options, async ([pool]) => {
      const done = await checkAll(pool, scenarios, options);
      const { summary } = pool;
      engines.push(summary);
      results = results.concat(done);
      bailed = options.bail === true && (summary.error !== undefined || done.some(needsAttention));
    });
  }
  const isShort = results.length < sources.length * scenarios.length;
  const stopped = options.signal?.aborted ? 'interrupt' : bailed && isShort ? 'bail' : undefined;
  return {
    version: 1,
    asym32: packageVersion(),
    startedAt,
    seconds: secondsSince(start),
    engines,
    results,
    ...(stopped && { stopped }),
  };
}

async function checkAll(
  pool: EnginePool,
  scenarios: readonly Scenario[],
  options: RunOptions,
): Promise<Result[]> {
  const results = Array<Result | undefined>(scenarios.length);
  const queue = playingOrder(pool.source, scenarios, options).values();
  let bailed = false;
  const work = async (): Promise<void> => {
    for (const [index, scenario] of queue) {
      if (bailed || pool.isHalted) return;
      const start = performance.now();
      const replayed = await unlessHalted(checkScenario(pool, scenario, options));
      if (!replayed) return;
      const plain = resultOf(pool.source.label, scenario, replayed, {
        seconds: secondsSince(start),
        steps: options.steps,
      });
      const result = options.review?.(plain) ?? plain;
      results[index] = result;
      bailed ||= options.bail === true && needsAttention(result);
      options.onResult?.(result);
    }
  };
  // Engines in this process would only take turns, and one that the caller gave has one machine at a time.
  const jobs = pool.source.kind === 'in-process' ? 1 : Math.min(options.jobs ?? 1, scenarios.length);
  await Promise.all(Array.from({ length: jobs }, work));
  return results.filter((result) => result !== undefined);
}

/** A real kernel changes machines slowly, and their size most slowly. `--bail` must meet the first failure first. */
function playingOrder(
  source: EngineSource,
  scenarios: readonly Scenario[],
  { bail }: RunOptions,
): [number, Scenario][] {
  const numbered = [...scenarios.entries()];
  if (source.kind !== 'kernel' || bail) return numbered;
  const machine = ({ aarch32, cmdline }: Topology): string => `${aarch32} ${cmdline}`;
  return numbered.sort(
    ([, { topology: a }], [, { topology: b }]) => a.cpus - b.cpus || machine(a).localeCompare(machine(b)),
  );
}

export function resultOf(
  engine: string,
  scenario: Scenario,
  { observations, ...verdict }: CheckedScenario,
  { seconds, steps }: { seconds: number; steps?: boolean | undefined },
): Result {
  const { origin, covers, tags, topology, events } = scenario;
  const { cpus, aarch32, cmdline } = topology;
  const result = {
    engine,
    ...idOf(scenario),
    line: origin.line,
    ...verdict,
    covers,
    tags,
    topology: { cpus, aarch32, cmdline },
    seconds,
  };
  if (!steps) return result;
  return {
    ...result,
    steps: observations.map((saw, index) => ({
      event: actionText(events[index]?.action ?? { verb: 'observe' }),
      saw,
    })),
  };
}

function secondsSince(start: number): number {
  return Math.round((performance.now() - start) * 1000) / 1e6;
}
