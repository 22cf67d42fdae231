import type { Scenario } from '../../src/scenario/scenario.js';
import type { Result } from '../results/report.js';
import { idOf } from '../results/scenarios.js';
import { type CheckOptions, checkScenario } from './check-scenario.js';
import { type EnginePool, unlessHalted } from './engine-pool.js';

/** The result of one scenario on one engine, or `undefined` if the engine has halted. */
export async function scenarioResult(
  pool: EnginePool,
  scenario: Scenario,
  options: CheckOptions,
): Promise<Result | undefined> {
  const start = performance.now();
  const checked = await unlessHalted(checkScenario(pool, scenario, options));
  const { origin, covers, tags, topology } = scenario;
  const { cpus, aarch32, cmdline } = topology;
  return (
    checked && {
      engine: pool.source.label,
      ...idOf(scenario),
      line: origin.line,
      ...checked,
      covers,
      tags,
      topology: { cpus, aarch32, cmdline },
      seconds: secondsSince(start),
    }
  );
}

export function secondsSince(start: number): number {
  return Math.round((performance.now() - start) * 1000) / 1e6;
}
