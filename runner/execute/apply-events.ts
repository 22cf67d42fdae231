import { cannotPlay } from '../../src/engine/capabilities.js';
import { asEngineError, type EngineError, KernelCrash } from '../../src/engine/engine-error.js';
import { type Capabilities, type Engine, type FixedMachine, isSkip } from '../../src/engine/engine.js';
import type { Observation } from '../../src/scenario/observation.js';
import { showsTask } from '../../src/scenario/observed-values.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { taskStartedBy } from '../../src/scenario/verbs.js';
import { code } from '../../src/support/suggest.js';
import type { CrashAt } from '../results/report.js';

export type Script = Pick<Scenario, 'topology' | 'events'>;

/** How far an engine got, and why it went no further if it did not reach the end. */
export interface Trace {
  /** How many events it answered. */
  readonly played: number;
  /** What it saw after each. A watcher gets them instead, since a long scenario has too many to keep. */
  readonly observations: readonly Observation[];
  readonly skip?: string | undefined;
  readonly error?: EngineError;
  /** The error is that of a kernel which died of an event. */
  readonly crash?: CrashAt | undefined;
  /** The error came before the machine was up. */
  readonly unbooted?: boolean;
  /** As the machine gives it. */
  readonly fitting?: readonly number[] | undefined;
}

/** Hears each observation as it comes, and gives `false` to stop there. */
export type Watcher = (saw: Observation, index: number) => boolean;

/** Why an engine cannot play a scenario, as far as that is known beforehand. */
export function refusalOf(
  { capabilities = {}, fixed }: { capabilities?: Capabilities | undefined; fixed?: FixedMachine | undefined },
  { topology, events }: Script,
): string | undefined {
  return (
    cannotPlay(capabilities, topology, events) ??
    fixed?.declines(
      topology,
      events.map(({ action }) => action),
    )
  );
}

/** Plays the actions of a scenario on a new machine. The engine gets the topology and the actions, and no more. */
export async function applyEvents(
  engine: Engine,
  { topology, events }: Script,
  watcher?: Watcher,
): Promise<Trace> {
  const observations: Observation[] = [];
  let skip = refusalOf(engine, { topology, events });
  let [played, stage] = [0, 'boot'];
  if (skip !== undefined) return { played, observations, skip };
  try {
    const machine = await engine.boot(topology);
    if (isSkip(machine)) return { played, observations, skip: machine.skip };
    stage = 'apply';
    let last: Observation | undefined;
    for (const { action } of events) {
      // A name is used again on the strength of an earlier event, which may have gone otherwise on this engine.
      const started = taskStartedBy(action);
      if (started !== undefined && last && showsTask(last, started)) {
        skip = `event ${played + 1} starts a task ${code(started)}, and the earlier one of that name is still alive`;
        break;
      }
      const answer = machine.apply(action);
      // Awaiting a plain value would take as long as a model's whole event.
      const saw = 'then' in answer ? await answer : answer;
      if (isSkip(saw)) {
        skip = saw.skip;
        break;
      }
      played++;
      last = saw;
      if (!watcher) observations.push(saw);
      else if (!watcher(saw, played - 1)) break;
    }
    stage = 'stop';
    await machine.stop?.();
    return { played, observations, skip, ...(machine.fitting && { fitting: machine.fitting }) };
  } catch (error) {
    const crash =
      stage === 'apply' && error instanceof KernelCrash ? { ...error.crash, event: played + 1 } : undefined;
    return { played, observations, error: asEngineError(error), crash, unbooted: stage === 'boot' };
  }
}
