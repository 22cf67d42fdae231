import { samePath } from '../../../src/scenario/observed-values.js';
import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { type Judgement, judgeRun } from '../../judge/judge.js';
import { render } from '../../reporters/render.js';
import { renderTrace, type Lane } from '../../reporters/trace.js';
import { exitCodeOf } from '../../results/exit-code.js';
import { scenariosOf } from '../../results/scenarios.js';
import { poolOptions } from '../common/engine-flags.js';
import { theOneScenario } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags, FilterFlags } from '../common/options.js';
import { print, usesColor } from '../common/terminal.js';

export async function traceCommand(
  paths: readonly string[],
  flags: EngineFlags & FilterFlags,
): Promise<number> {
  const sources = await engineSources(flags.engine);
  const cases = theOneScenario(paths, flags);

  const report = await runSuite(sources, cases, {
    ...poolOptions(flags, interruptSignal()),
    toEnd: true,
    steps: true,
  });
  const style = { color: usesColor(process.stdout) };
  const actions = cases[0]?.events.map(({ action }) => action) ?? [];
  for (const { results } of scenariosOf(report)) {
    const lanes = results.map((result): Lane => {
      const engine = report.engines.find(({ label }) => label === result.engine);
      const observations = result.steps?.map(({ saw }) => saw) ?? [];
      const judgements = judgeRun({ ...result.topology, cgroup: result.cgroup }, actions, {
        ...engine,
        observations,
      });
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
