import { UsageError } from '../../../src/support/usage-error.js';
import { compareSuite } from '../../compare/compare.js';
import { engineSources } from '../../engines/engine-sources.js';
import { poolOptions } from '../common/engine-flags.js';
import { chosen, validSuite } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { ReplayFlags } from '../common/options.js';
import { Outputs, resultProgress } from '../common/outputs.js';

export async function compareCommand(paths: readonly string[], flags: ReplayFlags): Promise<number> {
  const sources = await engineSources(flags.engine);
  if (sources.length < 2)
    throw new UsageError('`compare` needs two engines or more, as in -e reference -e linux-6.12');
  const outputs = new Outputs(flags, paths);
  const { scenarios, shard } = chosen(validSuite(paths, flags.report), flags);
  const report = await compareSuite(sources, scenarios, {
    ...poolOptions(flags, interruptSignal()),
    jobs: flags.jobs,
    steps: outputs.needSteps,
    ...resultProgress(sources.length * scenarios.length),
  });
  return outputs.write({ ...report, shard });
}
