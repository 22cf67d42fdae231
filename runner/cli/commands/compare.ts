import { cannotApply } from '../../../src/engine/capabilities.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { compareSuite } from '../../compare/compare.js';
import { allBut } from '../../compare/ignore.js';
import { KnownDifferences } from '../../compare/known-differences.js';
import { engineSources } from '../../engines/engine-sources.js';
import { type Difference } from '../../results/report.js';
import { differenceInWords, titleOf } from '../../results/scenarios.js';
import { poolOptions } from '../common/engine-flags.js';
import { chosen, validSuite } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { ReplayFlags } from '../common/options.js';
import { type TriageFlags } from '../common/options.js';
import { Outputs } from '../common/outputs.js';
import { resultProgress } from '../common/result-progress.js';

const entryFor = (found: Difference): string =>
  `${found.file}: ${titleOf(found)}: ${differenceInWords(found)}`;

export async function compareCommand(
  paths: readonly string[],
  flags: ReplayFlags & TriageFlags,
): Promise<number> {
  const sources = await engineSources(flags.engine);
  if (sources.length < 2)
    throw new UsageError('`compare` needs two engines or more, as in -e reference -e linux-6.12');
  const baselines = flags.baseline === undefined ? [] : [flags.baseline];
  const outputs = new Outputs(flags, [...paths, ...baselines]);
  const known = new KnownDifferences(flags);
  const suite = validSuite(paths, [...(flags.report ?? []), ...baselines]);
  const playable = allBut(flags.ignore ?? []);
  const wanted = suite.scenarios.filter(
    ({ events }) => !events.some(({ action }) => cannotApply(playable, action)),
  );
  const { scenarios, shard } = chosen({ ...suite, scenarios: wanted }, flags);
  const report = await compareSuite(sources, scenarios, {
    ...poolOptions(flags, interruptSignal()),
    jobs: flags.jobs,
    ignore: flags.ignore,
    steps: outputs.needSteps,
    ...resultProgress(),
  });
  await known.learn(report.differences?.map(entryFor) ?? []);
  const differences = report.differences?.map((found) => ({
    ...found,
    known: known.reasonFor(entryFor(found)),
  }));
  return outputs.write({ ...report, differences, shard });
}
