import { cannotCheck, cannotPlay } from '../../src/engine/capabilities.js';
import type { Capabilities, Engine } from '../../src/engine/engine.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { Judge, type Verdict } from '../verdict/judge.js';
import { applyEvents, type Script, type Trace, type Watcher } from './apply-events.js';

export interface CheckedScenario extends Verdict {
  readonly observations: readonly Observation[];
}

export interface CheckOptions {
  /** Goes on past the event that decides the verdict, to see all that the engine does. */
  readonly toEnd?: boolean;
}

/** An open engine, or something that looks after one. */
export interface EngineHandle {
  readonly capabilities?: Capabilities | undefined;
  applyEvents(script: Script, watcher?: Watcher): Promise<Trace>;
}

/** Plays a scenario and judges it. The first mismatch decides, unless the engine breaks. */
export async function checkScenario(
  on: Engine | EngineHandle,
  scenario: Scenario,
  { toEnd = false }: CheckOptions = {},
): Promise<CheckedScenario> {
  const { capabilities = {} } = on;
  const unchecked = cannotCheck(capabilities, scenario.events);
  let verdict: Verdict | undefined;
  if (unchecked !== undefined) {
    verdict = {
      status: 'skip',
      message: cannotPlay(capabilities, scenario.topology, scenario.events) ?? unchecked,
    };
    if (!toEnd) return { ...verdict, observations: [] };
  }

  const judge = new Judge(scenario);
  const watcher: Watcher = (saw, index) => {
    verdict ??= judge.after(index, saw);
    return toEnd || verdict === undefined;
  };
  const { observations, skip, error } = await ('boot' in on
    ? applyEvents(on, scenario, watcher)
    : on.applyEvents(scenario, watcher));
  if (error) return { status: 'error', message: error.message, output: error.output, observations };
  verdict ??= skip === undefined ? { status: 'pass' } : { status: 'skip', message: skip };
  return { ...verdict, observations };
}
