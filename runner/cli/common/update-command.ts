import { shellWord } from '../../../src/support/shell.js';
import type { ReplayFlags } from './options.js';

/** The command that updates a baseline for this run. It leaves the shard out, so that one command mends them all. */
export function updateCommand(paths: readonly string[], flags: ReplayFlags, baseline: string): string {
  const flag = (name: string, values: readonly string[] | string | number | undefined): string[] =>
    [values ?? []].flat().flatMap((value) => [name, String(value)]);
  const words = [
    ...paths,
    ...flag('-e', flags.engine),
    ...flag('--grep', flags.grep),
    ...flag('--tag', flags.tag),
    ...flag('--clause', flags.clause),
    ...flag('--timeout', flags.timeout),
    ...flag('--edition', flags.edition),
    ...flag('--kconfig', flags.kconfig),
    ...flag('--baseline', baseline),
  ];
  return `npx asym32 run ${words.map(shellWord).join(' ')} --update-baseline`;
}
