import type { Scenario } from '../../src/scenario/scenario.js';
import { actionText } from '../../src/scenario/write.js';
import { shellWord } from '../../src/support/shell.js';
import type { Result } from '../results/report.js';
import { idOf } from '../results/scenarios.js';
import { isBare } from '../verdict/blame.js';
import { type CheckOptions, checkScenario } from './check-scenario.js';
import { type EnginePool, unlessHalted } from './engine-pool.js';

const LEAD_UP_EVENTS = 4;

function contextOf(
  { origin, events }: Scenario,
  event: number,
  spec: string | undefined,
): Pick<Result, 'leadUp' | 'trace'> {
  const first = Math.max(0, event - 1 - LEAD_UP_EVENTS);
  const words = ['-e', spec ?? '', `${origin.file}:${origin.line}`];
  return {
    leadUp: events
      .slice(first, event - 1)
      .map(({ action }, index) => `${first + index + 1}. ${actionText(action)}`),
    ...(spec !== undefined && { trace: `npx asym32 trace ${words.map(shellWord).join(' ')}` }),
  };
}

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
  const event =
    checked?.status === 'skip' ? undefined : (checked?.mismatches?.[0]?.event ?? checked?.crash?.event);
  return (
    checked && {
      engine: pool.source.label,
      ...idOf(scenario),
      line: origin.line,
      ...checked,
      ...(event !== undefined && contextOf(scenario, event, pool.source.spec)),
      covers,
      ...(isBare(scenario) && { bare: true }),
      tags,
      topology: { cpus, aarch32, cmdline },
      seconds: secondsSince(start),
    }
  );
}

export function secondsSince(start: number): number {
  return Math.round((performance.now() - start) * 1000) / 1e6;
}
