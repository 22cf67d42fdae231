import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { render } from '../../reporters/render.js';
import { renderTrace, type Lane } from '../../reporters/trace.js';
import { isReference } from '../../results/comparison.js';
import { exitCodeOf } from '../../results/exit-code.js';
import { scenariosOf } from '../../results/scenarios.js';
import { groundsOfMask } from '../../verdict/grounds.js';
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
  const clauseAt: Lane['clauseAt'] = (index, saw, task) =>
    groundsOfMask(cases[0]?.events[index]?.action ?? { verb: 'observe' }, saw, task)?.clause;
  const references = report.engines.filter(isReference).map(({ label }) => label);
  for (const { results } of scenariosOf(report)) {
    const lanes = results.map((result) => ({
      result,
      clauseAt: references.includes(result.engine) ? clauseAt : undefined,
    }));
    print(`${renderTrace(lanes as [Lane, ...Lane[]], style)}\n`);
  }
  print(await render('text', report, style));
  return exitCodeOf(report);
}
