import { cannotCheck, cannotPlay } from '../../src/engine/capabilities.js';
import type { Capabilities, Engine } from '../../src/engine/engine.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Mismatch, Result } from '../results/report.js';
import { blamedClauses } from '../verdict/blame.js';
import { Checker, type Verdict } from '../verdict/checker.js';
import { applyEvents, type Script, type Trace, type Watcher } from './apply-events.js';
import { withDeviceNumbers } from './device-numbers.js';

export type CheckedScenario = Verdict &
  Pick<Result, 'later' | 'crash' | 'breaks' | 'reachedEnd' | 'skippedAt' | 'unbooted'>;

export interface CheckOptions {
  /** Goes on past the event that decides the verdict, to see all that the engine does. */
  readonly toEnd?: boolean;
  /** Goes on past a failure, for the splats and broken invariants that it would hide once a baseline accepts it. */
  readonly pastFailure?: boolean;
  readonly onObservation?: (saw: Observation, index: number) => void;
}

/** A scenario can go wrong at every one of its events, and nobody reads that far. */
const MOST_LATER = 20;

/** An open engine, or something that looks after one. */
export interface EngineHandle {
  readonly capabilities?: Capabilities | undefined;
  applyEvents(script: Script, watcher?: Watcher): Promise<Trace>;
}

/** Plays a scenario and checks it. The first mismatch decides, unless the engine breaks. */
export async function checkScenario(
  on: Engine | EngineHandle,
  scenario: Scenario,
  { toEnd = false, pastFailure = false, onObservation }: CheckOptions = {},
): Promise<CheckedScenario> {
  const { capabilities = {} } = on;
  const unchecked = cannotCheck(capabilities, scenario.events);
  let verdict: Verdict | undefined;
  if (unchecked !== undefined) {
    verdict = {
      status: 'skip',
      message: cannotPlay(capabilities, scenario.topology, scenario.events) ?? unchecked,
    };
    if (!toEnd) return verdict;
  }

  const checker = new Checker(scenario);
  const later: Mismatch[] = [];
  const watcher: Watcher = (saw, index) => {
    onObservation?.(saw, index);
    if (verdict === undefined) verdict = checker.after(index, saw);
    else if (pastFailure && later.length < MOST_LATER)
      later.push(...checker.newFaults(index, saw).slice(0, MOST_LATER));
    return toEnd || verdict === undefined || (pastFailure && verdict.status === 'fail');
  };
  const { played, skip, error, crash, unbooted, fitting } = await ('boot' in on
    ? applyEvents(on, scenario, watcher)
    : on.applyEvents(scenario, watcher));

  if (fitting && verdict?.status === 'fail')
    verdict = withDeviceNumbers(verdict, fitting, scenario.topology.cpus);
  const failure = verdict?.status === 'fail' ? verdict.mismatches : undefined;
  const event = failure?.[0]?.event ?? crash?.event;
  const findings = {
    ...(event !== undefined && { breaks: blamedClauses(scenario, event, failure ?? []) }),
    ...(later.length > 0 && { later }),
    ...(toEnd && { reachedEnd: played === scenario.events.length || crash !== undefined }),
    ...(toEnd && skip !== undefined && { skippedAt: { event: played + 1, reason: skip } }),
  };
  if (!error)
    return {
      ...(verdict ?? (skip === undefined ? { status: 'pass' } : { status: 'skip', message: skip })),
      ...findings,
    };
  return {
    status: 'error',
    message: error.message,
    output: error.output,
    ...(failure && { mismatches: failure }),
    ...(crash && { crash }),
    ...(unbooted && { unbooted }),
    ...findings,
  };
}
