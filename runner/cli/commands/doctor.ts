import { inspectByTrial } from '../../../src/kernel/agent/initramfs.js';
import { cacheFolder, cacheProblem } from '../../../src/kernel/host/cache.js';
import {
  buildTools,
  inspectTool,
  remedies,
  type Tool,
  TOOLS,
  type ToolStatus,
} from '../../../src/kernel/host/tools.js';
import { debianImagePath, fetchedSeries } from '../../../src/kernel/image/debian.js';
import { chooseCpuModel } from '../../../src/kernel/qemu/hardware.js';
import { EXIT } from '../../results/exit-code.js';
import { print } from '../common/terminal.js';

type State = 'ok' | 'missing' | 'later';

function printRow(state: State, subject: string, detail: string): void {
  print(`${state.padEnd(8)} ${subject.padEnd(24)} ${detail}\n`);
}

/** Gives those that are missing. */
function printTools(statuses: readonly ToolStatus[], stateIfMissing: State): Tool[] {
  for (const status of statuses) {
    if ('version' in status) printRow('ok', status.tool.command, status.version);
    else printRow(stateIfMissing, status.tool.command, status.problem);
  }
  return statuses.filter((status) => 'problem' in status).map(({ tool }) => tool);
}

function printRemedies(heading: string, missing: readonly Tool[]): void {
  if (missing.length > 0)
    print(
      `\n${heading}:\n\n${remedies(missing)
        .map((step) => `  ${step}\n`)
        .join('')}`,
    );
}

/** `asym32 doctor`: says what the kernel engines lack on this host. */
export async function doctorCommand(): Promise<number> {
  const missing = printTools(await Promise.all(TOOLS.map(inspectByTrial)), 'missing');
  if ((await chooseCpuModel()) === 'cortex-a72')
    printRow('ok', 'emulated CPU', 'cortex-a72, which has no 16K pages; those need QEMU 7.1 or later');
  const missingForTrees = printTools(await Promise.all(buildTools().map(inspectTool)), 'later');

  const problem = await cacheProblem();
  printRow(problem === undefined ? 'ok' : 'missing', 'cache', problem ?? cacheFolder());

  for (const series of fetchedSeries()) printRow('ok', `kernel:${series}`, debianImagePath(series));
  printRow('later', "Debian's kernels", 'fetched on first use, or as by: asym32 kernel fetch 6.12');

  printRemedies('Only the kernel engines need these', missing);
  printRemedies('To build a source tree with kernel:DIR', missingForTrees);
  return missing.length > 0 || problem !== undefined ? EXIT.engine : EXIT.ok;
}
