import { coverageOf, coverageText } from '../../reporters/coverage.js';
import { EXIT } from '../../results/exit-code.js';
import { chosen, validSuite } from '../common/inputs.js';
import type { FilterFlags } from '../common/options.js';
import { print } from '../common/terminal.js';

export function coverageCommand(
  paths: readonly string[],
  flags: FilterFlags & { readonly format: string; readonly verbose?: boolean },
): number {
  const all = coverageOf(chosen(validSuite(paths), flags).scenarios);
  const clauses = all.filter(
    ({ id }) => flags.clause?.some((wanted) => `${id}.`.startsWith(`${wanted}.`)) ?? true,
  );
  print(
    flags.format === 'json'
      ? `${JSON.stringify({ version: 1, clauses }, null, 2)}\n`
      : coverageText(clauses, flags.verbose ?? flags.clause !== undefined),
  );
  return EXIT.ok;
}
