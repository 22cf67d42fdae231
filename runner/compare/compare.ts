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
import { firstParting } from './disagreements.js';

/** Plays every scenario to its end on every engine, and finds where their observations first part. */
export async function compareSuite(
  sources: readonly EngineSource[],
  scenarios: readonly Scenario[],
  options: RunOptions & { readonly ignore?: readonly string[] | undefined },
): Promise<Report> {
  const logs = new Map<string, ObservationLog>();
  const report = await runSuite(sources, scenarios, {
    ...options,
    toEnd: true,
    observer(engine, scenario) {
      const log = new ObservationLog();
      logs.set(resultKey({ engine, ...idOf(scenario) }), log);
      return (saw) => log.add(saw);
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
                observations: logs.get(key) ?? [],
                crash: result.crash,
                isReference: canJudge && isReference(summary),
              },
            ]
          : [];
      }),
      scenario.events.map(({ action }) => action),
      options.ignore,
    );
    if (!parting) return [];
    const { index, disagreements } = parting;
    const action = actionText((scenario.events[index] as Event).action);
    return [
      { ...id, ...locate(scenario.origin, ['events', index]), event: index + 1, action, disagreements },
    ];
  });
  return { ...report, differences };
}
