import { cannotApply } from '../../../src/engine/capabilities.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { compareSuite } from '../../compare/compare.js';
import { ComparisonGate } from '../../compare/comparison-gate.js';
import { allBut } from '../../compare/ignore.js';
import { baselineOf } from '../../compare/known-differences.js';
import { engineSources } from '../../engines/engine-sources.js';
import { poolOptions } from '../common/engine-flags.js';
import { chosen, validSuite, variationsOf } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { ReplayFlags, TriageFlags } from '../common/options.js';
import { Outputs } from '../common/outputs.js';
import { resultProgress } from '../common/result-progress.js';
import { tell, tellAndGoOn } from '../common/terminal.js';
import { updateCommand } from '../common/update-command.js';

export async function compareCommand(
  paths: readonly string[],
  flags: ReplayFlags & TriageFlags,
): Promise<number> {
  const variations = variationsOf(flags);
  const sources = await engineSources(flags.engine);
  if (sources.length < 2)
    throw new UsageError('`compare` needs two engines or more, as in -e reference -e linux-6.12');
  const [baseline, names] = [baselineOf(flags), flags.ignore ?? []];
  const baselines = baseline === undefined ? [] : [baseline];
  const outputs = new Outputs(flags, [...paths, ...baselines]);
  const suite = validSuite(paths, [...(flags.report ?? []), ...baselines]);
  const { scenarios: selected, shard } = chosen(suite, flags);
  const playable = allBut(names);
  const isWanted = ({ events }: Scenario): boolean =>
    !events.some(({ action }) => cannotApply(playable, action));
  const scenarios = selected.filter(isWanted);
  if (scenarios.length === 0 && !shard)
    throw new UsageError('nothing was checked: --ignore leaves out every scenario that was selected');
  const gate =
    baseline === undefined
      ? undefined
      : new ComparisonGate(baseline, suite, {
          update: flags.updateBaseline === true,
          updateCommand: updateCommand('compare', paths, flags, baseline),
          isWhole: paths.length === 0 && selected.length === suite.scenarios.length,
        });
  const compared = await compareSuite(sources, scenarios, {
    ...poolOptions(flags, interruptSignal()),
    jobs: flags.jobs,
    ignore: names,
    variations,
    strict: flags.strict,
    steps: outputs.needSteps,
    ...gate?.runOptions,
    ...resultProgress(),
  });
  const ignored = names.length > 0 ? { names, scenarios: selected.length - scenarios.length } : undefined;
  const report = { ...compared, ignored, shard };
  if (flags.updateBaseline) await gate?.update(report, tell).catch(tellAndGoOn);
  return outputs.write(gate?.conclude(report) ?? report);
}
