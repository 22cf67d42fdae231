// From arguments and flags to the scenarios that a command works on.
import { setFlagsFromString } from 'node:v8';
import { readSuite, type Suite } from '../../../src/scenario/load.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { code, didYouMean } from '../../../src/support/suggest.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { InvalidFilesError, warningText } from '../../../src/yaml/problem.js';
import { selectScenarios, takeShard } from '../../execute/select.js';
import type { Shard } from '../../results/report.js';
import { chosenVariations, varied, VARIATION_NAMES } from '../../vary/variations.js';
import { isBare } from '../../verdict/blame.js';
import type { FilterFlags, ReplayFlags, VariationFlags } from './options.js';
import { tell } from './terminal.js';

const MOST_WARNINGS = 20;
const MOST_LISTED = 15;

/** How a command reads the scenarios that it is given. The library must leave the flags of its process alone. */
export function suiteIn(paths: readonly string[], except?: readonly string[]): Suite {
  // Once one syntax tree has outlived a collection, V8 would take all later ones for long-lived and let them pile up.
  setFlagsFromString('--no-allocation-site-pretenuring');
  return readSuite(paths, except);
}

export function validSuite(paths: readonly string[], except?: readonly string[]): Suite {
  const suite = suiteIn(paths, except);
  tellWarnings(suite);
  if (suite.problems.length > 0) throw new InvalidFilesError(suite.problems);
  return suite;
}

function tellWarnings({ warnings }: Suite): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) tell(warningText(warning));
  if (warnings.length > MOST_WARNINGS) tell(`warning: and ${warnings.length - MOST_WARNINGS} more`);
}

function filtered(
  scenarios: readonly Scenario[],
  { grep, tag: tags, clause: clauses }: FilterFlags,
): Scenario[] {
  return selectScenarios(scenarios, { grep, tags, clauses });
}

/** The scenarios that the flags choose. That there is none is an error, but a shard of them may be empty. */
export function chosen(
  { scenarios }: Suite,
  flags: FilterFlags & Pick<ReplayFlags, 'shard'>,
): { scenarios: Scenario[]; shard?: Shard } {
  const selected = filtered(scenarios, flags);
  const tags = new Set(scenarios.flatMap((scenario) => scenario.tags));
  const unknown = flags.tag?.find((tag) => !tags.has(tag));
  const aboutTag =
    unknown &&
    `no scenario has the tag ${code(unknown)}; ${didYouMean(unknown, tags) ?? `the tags are: ${[...tags].join(', ') || 'none'}`}`;
  if (selected.length === 0) {
    const cause =
      scenarios.length === 0 ? 'the files hold no scenario' : (aboutTag ?? 'no scenario matched the filters');
    throw new UsageError(`nothing was checked: ${cause}`);
  }
  if (aboutTag) tell(`warning: ${aboutTag}`);
  return flags.shard ? takeShard(selected, flags.shard) : { scenarios: selected };
}

/** The cases of the one document that the arguments and flags choose. */
export function theOneScenario(paths: readonly string[], flags: FilterFlags): Scenario[] {
  const { scenarios } = chosen(validSuite(paths), flags);
  const exact = scenarios.filter(({ name }) => name === flags.grep);
  const cases = exact.length > 0 ? exact : scenarios;
  const places = [...new Set(cases.map(({ origin, name }) => `  ${origin.file}:${origin.line}  ${name}`))];
  if (places.length === 1) return cases;
  const more = places.length > MOST_LISTED ? [`  and ${places.length - MOST_LISTED} more`] : [];
  const lead = `this command takes one scenario, and ${places.length} match; choose one with --grep NAME or FILE:LINE`;
  throw new UsageError([lead, ...places.slice(0, MOST_LISTED), ...more].join('\n'));
}

export function variationsOf({ vary, variation }: VariationFlags): readonly string[] {
  return chosenVariations({ vary, variations: variation });
}

/** The variations of one scenario's cases that the flags name, or the cases as written if they name none. */
export function variedCases(cases: Scenario[], flags: VariationFlags): Scenario[] {
  const all = variationsOf(flags).flatMap((name) => {
    const some = cases.flatMap((scenario) => varied(scenario, name.split('+'), 'all') ?? []);
    if (some.length > 0) return some;
    const others = VARIATION_NAMES.filter((other) => cases.some((scenario) => varied(scenario, [other])));
    throw new UsageError(
      `the variation ${code(name, 200)} does not apply to this scenario; those that do: ${others.sort().join(', ') || 'none'}`,
    );
  });
  return all.length > 0 ? all : cases;
}

export function warnOfBareScenarios(scenarios: readonly Scenario[]): void {
  const bare = scenarios.filter(isBare);
  const warnings = new Set(
    bare.map(
      ({ origin: { file, line }, name }) => `${file}:${line}: warning: ${code(name, 200)} has no \`expect\``,
    ),
  );
  for (const warning of [...warnings].slice(0, MOST_WARNINGS))
    tell(`${warning}; \`asym32 record\` fills them in`);
  if (warnings.size > MOST_WARNINGS)
    tell(`warning: ${warnings.size - MOST_WARNINGS} more scenarios have no \`expect\``);
}
