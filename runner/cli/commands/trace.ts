import { samePath } from '../../../src/scenario/observed-values.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { type Judgement, judgeRun } from '../../judge/judge.js';
import { render } from '../../reporters/render.js';
import { renderTrace, type Lane } from '../../reporters/trace.js';
import { exitCodeOf } from '../../results/exit-code.js';
import { idOf, scenarioKey, scenariosOf } from '../../results/scenarios.js';
import { poolOptions } from '../common/engine-flags.js';
import { theOneScenario, variedCases } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags, FilterFlags, VariationFlags } from '../common/options.js';
import { print, usesColor } from '../common/terminal.js';

export async function traceCommand(
  paths: readonly string[],
  flags: EngineFlags & FilterFlags & VariationFlags,
): Promise<number> {
  const sources = await engineSources(flags.engine);
  const cases = variedCases(theOneScenario(paths, flags), flags);

  const report = await runSuite(sources, cases, {
    ...poolOptions(flags, interruptSignal()),
    toEnd: true,
    steps: true,
  });
  const style = { color: usesColor(process.stdout) };
  for (const { results, ...id } of scenariosOf(report)) {
    const { topology, events } = cases.find(
      (each) => scenarioKey(idOf(each)) === scenarioKey(id),
    ) as Scenario;
    const actions = events.map(({ action }) => action);
    const lanes = results.map((result): Lane => {
      const engine = report.engines.find(({ label }) => label === result.engine);
      const observations = result.steps?.map(({ saw }) => saw) ?? [];
      const judgements = judgeRun(topology, actions, { ...engine, observations });
      return { result, clauseAt: (index, task) => clauseOnMask(judgements[index], task) };
    });
    print(`${renderTrace(lanes as [Lane, ...Lane[]], style)}\n`);
  }
  print(await render('text', report, style));
  return exitCodeOf(report);
}

/** The clause on a task's mask, unless that only says that 32-bit tasks are like any other. */
function clauseOnMask(judgement: Judgement | undefined, task: string): string | undefined {
  const { clause } = judgement?.rulings.find(({ path }) => samePath(path, ['affinity', task])) ?? {};
  return clause === 'compat.same-otherwise' ? undefined : clause;
}
