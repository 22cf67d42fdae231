import { cannotPlay } from '../../src/engine/capabilities.js';
import { type Engine, isSkip } from '../../src/engine/engine.js';
import { asEngineError, type EngineError } from '../../src/engine/engine-error.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';

export type Script = Pick<Scenario, 'topology' | 'events'>;

/** What an engine saw after each event, and why it went no further if it did not reach the end. */
export interface Trace {
  readonly observations: readonly Observation[];
  readonly skip?: string;
  readonly error?: EngineError;
}

/** Hears each observation as it comes, and gives `false` to stop there. */
export type Watcher = (saw: Observation, index: number) => boolean;

/** Plays the actions of a scenario on a new machine. The engine gets the topology and the actions, and no more. */
export async function applyEvents(
  engine: Engine,
  { topology, events }: Script,
  watcher?: Watcher,
): Promise<Trace> {
  const observations: Observation[] = [];
  let skip = cannotPlay(engine.capabilities ?? {}, topology, events);
  if (skip !== undefined) return { observations, skip };
  try {
    const machine = await engine.boot(topology);
    if (isSkip(machine)) return { observations, skip: machine.skip };
    for (const { action } of events) {
      const answer = machine.apply(action);
      // Awaiting a plain value would take as long as a model's whole event.
      const saw = 'then' in answer ? await answer : answer;
      if (isSkip(saw)) {
        skip = saw.skip;
        break;
      }
      observations.push(saw);
      if (watcher?.(saw, observations.length - 1) === false) break;
    }
    await machine.stop?.();
    return { observations, skip };
  } catch (error) {
    return { observations, error: asEngineError(error) };
  }
}
