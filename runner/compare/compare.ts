import { observes } from '../../src/engine/capabilities.js';
import { locate } from '../../src/scenario/locate.js';
import type { Event, Scenario } from '../../src/scenario/scenario.js';
import { ISOLATING_PARAMETERS, kernelParameters } from '../../src/scenario/topology.js';
import { actionText } from '../../src/scenario/write.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { ObservationLog } from '../execute/observation-log.js';
import { type RunOptions, runSuite } from '../execute/run-suite.js';
import { isReference } from '../results/comparison.js';
import type { Difference, Report } from '../results/report.js';
import { idOf, resultKey } from '../results/scenarios.js';
import { firstParting, type Parting } from './disagreements.js';
import { type Course, unsharedFaults } from './faults.js';

/** Plays every scenario to its end on every engine, and finds where their observations first part, and each fault that is not shared. */
export async function compareSuite(
  sources: readonly EngineSource[],
  scenarios: readonly Scenario[],
  options: RunOptions & { readonly ignore?: readonly string[] | undefined },
): Promise<Report> {
  const logs = new Map<string, { log: ObservationLog; answered: number; splats: Set<number> }>();
  const report = await runSuite(sources, scenarios, {
    ...options,
    toEnd: true,
    observer(engine, scenario) {
      const seen = { log: new ObservationLog(), answered: 0, splats: new Set<number>() };
      logs.set(resultKey({ engine, ...idOf(scenario) }), seen);
      return (saw) => {
        seen.log.add(saw);
        if (saw.splat === true) seen.splats.add(seen.answered);
        seen.answered++;
      };
    },
  });

  const results = new Map(report.results.map((result) => [resultKey(result), result]));
  const editions = new Set(report.engines.map(({ edition }) => edition));
  const differences = scenarios.flatMap((scenario): Difference[] => {
    const id = idOf(scenario);
    // On isolated CPUs, `reference` speaks only for its own edition.
    const canJudge =
      editions.size === 1 ||
      !kernelParameters(scenario.topology.cmdline).some(({ name }) => ISOLATING_PARAMETERS.includes(name));
    const parting = firstParting(
      report.engines.flatMap((summary) => {
        const { label: engine, capabilities } = summary;
        const key = resultKey({ engine, ...id });
        const result = results.get(key);
        return result
          ? [
              {
                engine,
                capabilities,
                observations: logs.get(key)?.log ?? [],
                crash: result.crash,
                isReference: canJudge && isReference(summary),
              },
            ]
          : [];
      }),
      scenario.events.map(({ action }) => action),
      options.ignore,
    );
    const courses = report.engines.map(({ label: engine, capabilities }): Course => {
      const key = resultKey({ engine, ...id });
      const { answered = 0, splats = new Set<number>() } = logs.get(key) ?? {};
      const seesSplats = observes(capabilities, 'splat') && !options.ignore?.includes('splat');
      return { engine, answered, crash: results.get(key)?.crash, splats: seesSplats ? splats : undefined };
    });
    const isTold = ({ index, disagreements: [fault] }: Parting): boolean =>
      index === parting?.index && parting.disagreements.some(({ subject }) => subject === fault?.subject);
    const faults = unsharedFaults(courses, scenario.events).filter((fault) => !isTold(fault));
    const [first, ...later] = [...(parting ? [parting] : []), ...faults]
      .sort((a, b) => a.index - b.index)
      .map(({ index, disagreements }): Difference => {
        const action = actionText((scenario.events[index] as Event).action);
        return {
          ...id,
          ...locate(scenario.origin, ['events', index]),
          event: index + 1,
          action,
          disagreements,
        };
      });
    return first ? [{ ...first, ...(later.length > 0 && { later }) }] : [];
  });
  return { ...report, differences };
}
