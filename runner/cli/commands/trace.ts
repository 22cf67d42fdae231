import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { render } from '../../reporters/render.js';
import { renderTrace } from '../../reporters/trace.js';
import { exitCodeOf } from '../../results/exit-code.js';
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
  for (const result of report.results) print(`${renderTrace(result, style)}\n`);
  print(await render('text', report, style));
  return exitCodeOf(report);
}
