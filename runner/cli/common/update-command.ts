import { shellWord } from '../../../src/support/shell.js';
import type { ReplayFlags, TriageFlags } from './options.js';

/** The command that updates a baseline for this run. It leaves the shard out, so that one command mends them all. */
export function updateCommand(
  command: 'run' | 'compare',
  paths: readonly string[],
  flags: ReplayFlags & TriageFlags,
  baseline: string,
): string {
  const flag = (name: string, values: readonly string[] | string | number | undefined): string[] =>
    [values ?? []].flat().flatMap((value) => [name, String(value)]);
  const words = [
    ...paths,
    ...flag('-e', flags.engine),
    ...flag('--grep', flags.grep),
    ...flag('--tag', flags.tag),
    ...flag('--clause', flags.clause),
    ...(flags.vary ? ['--vary'] : []),
    ...flag('--variation', flags.variation),
    ...flag('--timeout', flags.timeout),
    ...(flags.risky ? ['--risky'] : []),
    ...flag('--edition', flags.edition),
    ...flag('--kconfig', flags.kconfig),
    ...flag('--ignore', flags.ignore),
    ...(command === 'compare' && flags.strict ? ['--strict'] : []),
    ...flag('--baseline', baseline),
  ];
  return `npx asym32 ${command} ${words.map(shellWord).join(' ')} --update-baseline`;
}
