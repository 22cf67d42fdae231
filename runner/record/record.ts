import { cannotCheck } from '../../src/engine/capabilities.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Check, Scenario } from '../../src/scenario/scenario.js';
import type { EngineHandle } from '../execute/check-scenario.js';
import { brokenInvariant } from '../verdict/invariants.js';
import { failing, type Verdict } from '../verdict/judge.js';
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
  const traces: (readonly Observation[])[] = [];
  let skip: string | undefined;
  let warning: string | undefined;
  for (const scenario of cases) {
    const { observations, error, skip: refusal } = await engine.applyEvents(scenario);
    if (error) return { status: 'error', message: error.message, output: error.output };
    const reason =
      refusal ??
      cannotCheck(engine.capabilities ?? {}, scenario.events) ??
      unmetAssumption(scenario, observations);
    skip ??= reason;
    if (reason !== undefined) continue;
    traces.push(observations);
    warning ??= brokenInvariant(scenario.topology, observations);
  }
  if (traces.length === 0) return { status: 'skip', message: skip };

  const { events } = cases[0];
  const fill = fillAll || events.every(({ expect }) => expect.length === 0);
  try {
    const changes = events.map((event, index) =>
      changesFor(
        event,
        traces.map((trace) => trace[index] as Observation),
        fill && event.expect.length === 0,
      ),
    );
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

function unmetAssumption({ events }: Scenario, observations: readonly Observation[]): string | undefined {
  const index = events.findIndex(
    ({ assume }, i) => failing(assume, observations[i] as Observation).length > 0,
  );
  return index === -1 ? undefined : `event ${index + 1} is not as assumed`;
}
