import type { Scenario } from '../../src/scenario/scenario.js';
import { actionText } from '../../src/scenario/write.js';
import { shellWord } from '../../src/support/shell.js';
import type { Result } from '../results/report.js';
import { idOf } from '../results/scenarios.js';
import { isBare } from '../verdict/blame.js';
import { type CheckedScenario, type CheckOptions, checkScenario } from './check-scenario.js';
import { type EnginePool, unlessHalted } from './engine-pool.js';

const LEAD_UP_EVENTS = 4;
const MOST_ADDED_EVENTS = 24;

function contextOf(
  { origin, events, variation }: Scenario,
  event: number,
  spec: string | undefined,
): Pick<Result, 'leadUp' | 'trace'> {
  const words = [
    '-e',
    spec ?? '',
    `${origin.file}:${origin.line}`,
    ...(variation ? ['--variation', variation] : []),
  ];
  // The file has neither the events that a variation adds, nor always the one that fails as it was played.
  const lines = events.slice(0, variation ? event : event - 1).flatMap(({ action, added }, index) => {
    if (!added && index < event - 1 - LEAD_UP_EVENTS) return [];
    const notes = [...(added ? [`added by ${added}`] : []), ...(index === event - 1 ? ['fails'] : [])];
    return `${index + 1}. ${actionText(action)}${notes.length > 0 ? `  # ${notes.join(', ')}` : ''}`;
  });
  return {
    leadUp: lines.slice(-MOST_ADDED_EVENTS),
    ...(spec !== undefined && { trace: `npx asym32 trace ${words.map(shellWord).join(' ')}` }),
  };
}

export function resultOf(
  { source }: EnginePool,
  scenario: Scenario,
  checked: CheckedScenario,
  seconds: number,
): Result {
  const { origin, covers, tags, topology } = scenario;
  const { cpus, aarch32, cmdline } = topology;
  const event =
    checked.status === 'skip' ? undefined : (checked.mismatches?.[0]?.event ?? checked.crash?.event);
  return {
    engine: source.label,
    ...idOf(scenario),
    line: origin.line,
    ...checked,
    ...(event !== undefined && contextOf(scenario, event, source.spec)),
    covers,
    ...(isBare(scenario) && { bare: true }),
    tags,
    topology: { cpus, aarch32, cmdline },
    seconds,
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
  return checked && resultOf(pool, scenario, checked, secondsSince(start));
}

export function secondsSince(start: number): number {
  return Math.round((performance.now() - start) * 1000) / 1e6;
}
