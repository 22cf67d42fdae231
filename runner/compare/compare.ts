import { observes } from '../../src/engine/capabilities.js';
import { locate } from '../../src/scenario/locate.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { actionText } from '../../src/scenario/write.js';
import { groupBy } from '../../src/support/group-by.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { ObservationLog } from '../execute/observation-log.js';
import { type RunOptions, runSuite } from '../execute/run-suite.js';
import { judgeRun } from '../judge/judge.js';
import { reachedEnd } from '../results/comparison.js';
import type { Difference, Report } from '../results/report.js';
import { idOf, resultKey, scenarioKey } from '../results/scenarios.js';
import { firstParting, type Parting } from './disagreements.js';
import { type Course, unsharedFaults } from './faults.js';
import { triaged, unsharedInvariants } from './triage.js';

/** Plays every scenario to its end on every engine, and finds where their observations first part, and each fault that is not shared. */
export async function compareSuite(
  sources: readonly EngineSource[],
  scenarios: readonly Scenario[],
  options: RunOptions & { readonly ignore?: readonly string[] | undefined },
): Promise<Report> {
  const logs = new Map<string, { log: ObservationLog; answered: number; splats: Set<number> }>();
  const played = new Map<string, Scenario>();
  const whole = await runSuite(sources, scenarios, {
    ...options,
    toEnd: true,
    observer(engine, scenario) {
      played.set(scenarioKey(idOf(scenario)), scenario);
      const seen = { log: new ObservationLog(), answered: 0, splats: new Set<number>() };
      logs.set(resultKey({ engine, ...idOf(scenario) }), seen);
      return (saw) => {
        seen.log.add(saw);
        if (saw.splat === true) seen.splats.add(seen.answered);
        seen.answered++;
      };
    },
  });

  // A variation is compared among the engines that it applies to, if there are two.
  const groups = groupBy(whole.results, scenarioKey);
  for (const [key, [first, second]] of groups) if (first.variation && !second) groups.delete(key);
  const report = { ...whole, results: whole.results.filter((result) => groups.has(scenarioKey(result))) };
  const variations = [...groups].flatMap(([key, [{ variation }]]) =>
    variation ? (played.get(key) ?? []) : [],
  );

  const results = new Map(report.results.map((result) => [resultKey(result), result]));
  const differences = [...scenarios, ...variations].flatMap((scenario): Difference[] => {
    const id = idOf(scenario);
    const witnesses = report.engines.flatMap(({ label: engine, capabilities, edition }) => {
      const key = resultKey({ engine, ...id });
      const [result, observations = []] = [results.get(key), logs.get(key)?.log];
      return result
        ? { engine, capabilities, edition, observations, crash: result.crash, isWhole: reachedEnd(result) }
        : [];
    });
    const parting = firstParting(witnesses, options.ignore);
    const courses = report.engines.map(({ label: engine, capabilities }): Course => {
      const key = resultKey({ engine, ...id });
      const { answered = 0, splats = new Set<number>() } = logs.get(key) ?? {};
      const seesSplats = observes(capabilities, 'splat') && !options.ignore?.includes('splat');
      return { engine, answered, crash: results.get(key)?.crash, splats: seesSplats ? splats : undefined };
    });
    const faults = unsharedFaults(courses, scenario.events);
    if (!parting && faults.length === 0 && witnesses.every(({ isWhole }) => isWhole)) return [];

    const actions = scenario.events.map(({ action }) => action);
    const judged = new Map(
      witnesses.map((each) => [each.engine, judgeRun(scenario.topology, actions, each)]),
    );
    const isNews = ({ index, disagreements: [fault] }: Parting): boolean =>
      index !== parting?.index || !parting.disagreements.some(({ subject }) => subject === fault?.subject);
    const broken = unsharedInvariants(judged).filter(({ disagreements }) =>
      disagreements.every(({ path }) => !options.ignore?.includes(path[0])),
    );
    const [first, ...later] = [...(parting ? [parting] : []), ...[...faults, ...broken].filter(isNews)]
      .sort((a, b) => a.index - b.index)
      .map((found): Difference => ({
        ...id,
        ...locate(scenario.origin, ['events', scenario.events[found.index]?.written ?? found.index]),
        event: found.index + 1,
        action: actionText(actions[found.index] as Action),
        disagreements: triaged(found, judged),
      }));
    return first ? [{ ...first, ...(later.length > 0 && { later }) }] : [];
  });
  return { ...report, differences };
}
