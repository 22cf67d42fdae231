import { existsSync } from 'node:fs';
import { cacheFolder, cacheProblem } from '../../../src/kernel/host/cache.js';
import { inspectTool, installCommand, TOOLS } from '../../../src/kernel/host/tools.js';
import { DEBIAN_VERSIONS, debianImagePath } from '../../../src/kernel/image/debian.js';
import { EXIT } from '../../results/exit-code.js';
import { print } from '../common/terminal.js';

function printRow(state: 'ok' | 'missing' | 'later', subject: string, detail: string): void {
  print(`${state.padEnd(8)} ${subject.padEnd(24)} ${detail}\n`);
}

/** `asym32 doctor`: says what the kernel engines lack on this host. */
export async function doctorCommand(): Promise<number> {
  const statuses = await Promise.all(TOOLS.map(inspectTool));
  for (const status of statuses) {
    if ('version' in status) printRow('ok', status.tool.command, status.version);
    else printRow('missing', status.tool.command, status.problem);
  }

  const problem = await cacheProblem();
  printRow(problem === undefined ? 'ok' : 'missing', 'cache', problem ?? cacheFolder());

  for (const version of DEBIAN_VERSIONS) {
    const path = debianImagePath(version);
    if (existsSync(path)) printRow('ok', `kernel:${version}`, path);
    else
      printRow('later', `kernel:${version}`, `fetched on first use, or by: asym32 kernel fetch ${version}`);
  }

  const missing = statuses.filter((status) => 'problem' in status).map((status) => status.tool);
  if (missing.length > 0) {
    print(`\nOnly the kernel engines need these. On Debian or Ubuntu:\n\n  ${installCommand(missing)}\n`);
  }
  return missing.length > 0 || problem !== undefined ? EXIT.engine : EXIT.ok;
}
