import { cannotCheck, cannotApply } from '../../src/engine/capabilities.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Check, Scenario } from '../../src/scenario/scenario.js';
import { ThreadGroups } from '../../src/scenario/thread-groups.js';
import { LIMITS } from '../../src/support/limits.js';
import type { EngineHandle } from '../execute/check-scenario.js';
import { ObservationLog } from '../execute/observation-log.js';
import { brokenInvariant } from '../verdict/invariants.js';
import { failing, type Verdict } from '../verdict/checker.js';
import { subjectInWords } from '../verdict/words.js';
import { CasesDisagree, type Change, changesFor, withChanges } from './wanted-checks.js';

export interface Recorded {
  readonly status: 'recorded';
  /** For each event. */
  readonly changes: readonly (readonly Change[])[];
  readonly expects: readonly (readonly Check[])[];
  /** An invariant that the engine broke. No `expect` can make up for that. */
  readonly warning?: string | undefined;
}

type Recording = Recorded | Verdict;

/** A value takes some characters to write, so more than this cannot fit in a document. */
const MOST_CHANGES = LIMITS.documentLength / 8;

const NO_ERROR: Check = { path: ['errno'], matcher: 0 };

/**
 * Plays the cases of one document, and works out what its `expect`s should be.
 * Events with no `expect` get one if the scenario has none at all, or if `fillAll` is set.
 */
export async function recordScenario(
  engine: EngineHandle,
  cases: readonly [Scenario, ...Scenario[]],
  fillAll: boolean,
): Promise<Recording> {
  const traces: ObservationLog[] = [];
  let skip: string | undefined;
  let warning: string | undefined;
  for (const scenario of cases) {
    const observations = new ObservationLog();
    let unmet: string | undefined;
    const { error, skip: refusal } = await engine.applyEvents(scenario, (saw, index) => {
      observations.add(saw);
      if (failing(scenario.events[index]?.assume ?? [], saw).length > 0)
        unmet ??= `event ${index + 1} is not as assumed`;
      return true;
    });
    if (error) return { status: 'error', message: error.message, output: error.output };
    const reason = refusal ?? cannotCheck(engine.capabilities ?? {}, scenario.events) ?? unmet;
    skip ??= reason;
    if (reason !== undefined) continue;
    traces.push(observations);
    warning ??= brokenInvariant(
      scenario.topology,
      observations,
      scenario.events.map(({ action }) => action),
    );
  }
  if (traces.length === 0) return { status: 'skip', message: skip };

  const { events } = cases[0];
  const fill = fillAll || events.every(({ expect }) => expect.length === 0);
  try {
    const readers = traces.map((trace) => trace[Symbol.iterator]());
    const changes: Change[][] = [];
    const pastVersion1 =
      cannotCheck({}, events) !== undefined || events.some(({ action }) => cannotApply({}, action));
    const groups = new ThreadGroups();
    let count = 0;
    for (const event of events) {
      const seen = readers.map((reader) => reader.next().value as Observation);
      const ended = seen[0]?.errno === 0 ? groups.endedBy(event.action) : [];
      const threads = ended.filter((name) => !('task' in event.action && name === event.action.task));
      const ofEvent = changesFor(
        event,
        seen,
        fill && event.expect.length === 0 ? { ended: threads, pastVersion1 } : undefined,
      );
      changes.push(ofEvent);
      if ((count += ofEvent.length) > MOST_CHANGES)
        return { status: 'fail', message: 'it would get more values than a document can hold' };
    }
    const expects = events.map(({ expect }, index) => {
      const checks = withChanges(expect, changes[index] ?? []);
      return checks.length === 0 && expect.length > 0 ? [NO_ERROR] : checks;
    });
    return { status: 'recorded', changes, expects, warning };
  } catch (error) {
    if (!(error instanceof CasesDisagree)) throw error;
    return {
      status: 'fail',
      message: `its cgroup versions differ in ${subjectInWords(error.path)}; give each a scenario of its own`,
    };
  }
}
