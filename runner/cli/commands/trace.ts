import { existsSync } from 'node:fs';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { render } from '../../reporters/render.js';
import { renderTrace } from '../../reporters/trace.js';
import { exitCodeOf } from '../../results/exit-code.js';
import { poolOptions } from '../common/engine-flags.js';
import { chosen, validSuite } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags, FilterFlags } from '../common/options.js';
import { print, usesColor } from '../common/terminal.js';

const MOST_LISTED = 15;

export async function traceCommand(
  paths: readonly string[],
  flags: EngineFlags & FilterFlags,
): Promise<number> {
  const sources = await engineSources(flags.engine);
  const [only = ''] = paths;
  // `file:line` and `file:line:column`, as messages give them, name the scenario at that place.
  const [, file, line] =
    (paths.length === 1 && !existsSync(only) && /^(.+?):(\d+)(?::\d+)?$/.exec(only)) || [];
  const { scenarios } = chosen(validSuite(file === undefined ? paths : [file]), flags);
  const cases = theOneScenario(scenarios, flags.grep, line === undefined ? undefined : Number(line));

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

function theOneScenario(
  scenarios: readonly Scenario[],
  grep: string | undefined,
  line: number | undefined,
): Scenario[] {
  const exact = scenarios.filter(({ name }) => name === grep);
  const atLine =
    line === undefined
      ? undefined
      : (scenarios.findLast(({ origin }) => origin.line <= line) ?? scenarios[0]);
  const cases = atLine
    ? scenarios.filter(({ origin }) => origin === atLine.origin)
    : exact.length > 0
      ? exact
      : [...scenarios];
  const places = [...new Set(cases.map(({ origin, name }) => `  ${origin.file}:${origin.line}  ${name}`))];
  if (places.length === 1) return cases;
  const more = places.length > MOST_LISTED ? [`  and ${places.length - MOST_LISTED} more`] : [];
  const lead = `\`trace\` shows one scenario, and ${places.length} match; choose one with --grep NAME or FILE:LINE`;
  throw new UsageError([lead, ...places.slice(0, MOST_LISTED), ...more].join('\n'));
}
