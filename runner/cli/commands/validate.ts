import { plural } from '../../../src/support/plural.js';
import { EXIT } from '../../results/exit-code.js';
import { chosen, validSuite, warnOfBareScenarios } from '../common/inputs.js';
import { print } from '../common/terminal.js';

export function validateCommand(paths: readonly string[]): number {
  const suite = validSuite(paths);
  const { scenarios } = chosen(suite, {});
  warnOfBareScenarios(scenarios);
  print(`${plural(scenarios.length, 'scenario')} in ${plural(suite.files.length, 'file')}: all valid\n`);
  return EXIT.ok;
}
