import type { Suite } from '../../../src/scenario/load.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { UsageError } from '../../../src/support/usage-error.js';
import type { Gate } from '../../baseline/gate.js';
import { engineSources } from '../../engines/engine-sources.js';
import { runSuite } from '../../execute/run-suite.js';
import { bisectCodeOf, exitCodeOf } from '../../results/exit-code.js';
import type { Report } from '../../results/report.js';
import { poolOptions } from '../common/engine-flags.js';
import { chosen, validSuite, variationsOf, warnOfBareScenarios } from '../common/inputs.js';
import { interruptSignal } from '../common/interrupt.js';
import type { ReplayFlags } from '../common/options.js';
import { Outputs } from '../common/outputs.js';
import { resultProgress } from '../common/result-progress.js';
import { tell, tellAndGoOn } from '../common/terminal.js';
import { updateCommand } from '../common/update-command.js';

interface RunFlags extends ReplayFlags {
  readonly bail?: boolean;
  readonly watch?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly gitBisect?: boolean;
}

export async function runCommand(paths: readonly string[], flags: RunFlags): Promise<number> {
  if (flags.updateBaseline && flags.baseline === undefined)
    throw new UsageError('--update-baseline needs --baseline FILE');
  const variations = variationsOf(flags);
  const sources = await engineSources(flags.engine);
  const baselines = flags.baseline === undefined ? [] : [flags.baseline];
  const outputs = new Outputs(flags, [...paths, ...baselines]);
  const ownFiles = [...(flags.report ?? []), ...baselines];

  const runScenarios = async (
    suite: Suite,
    scenarios: readonly Scenario[],
    signal: AbortSignal,
  ): Promise<Report> => {
    const gate = await openGate(paths, flags, suite);
    warnOfBareScenarios(scenarios);
    const report = await runSuite(sources, scenarios, {
      ...poolOptions(flags, signal),
      jobs: flags.jobs,
      bail: flags.bail,
      variations,
      steps: outputs.needSteps,
      strict: flags.strict,
      ...gate?.runOptions,
      ...resultProgress(),
    });
    if (flags.updateBaseline) await gate?.update(report, tell).catch(tellAndGoOn);
    return gate?.conclude(report, tell) ?? report;
  };

  if (flags.watch) {
    const { watchAndReplay } = await import('../common/watch.js');
    const rerunAllOn = [...baselines, ...sources.flatMap(({ files = [] }) => files)];
    return watchAndReplay({ paths, ownFiles, rerunAllOn, flags, outputs, runScenarios });
  }
  const suite = validSuite(paths, ownFiles);
  const { scenarios, shard } = chosen(suite, flags);
  const report = { ...(await runScenarios(suite, scenarios, interruptSignal())), shard };
  const kernels = sources.filter(({ kind }) => kind === 'kernel').map(({ label }) => label);
  return outputs.write(report, report, flags.gitBisect ? () => bisectCodeOf(report, kernels) : exitCodeOf);
}

async function openGate(paths: readonly string[], flags: RunFlags, suite: Suite): Promise<Gate | undefined> {
  if (flags.baseline === undefined) return undefined;
  const { Gate } = await import('../../baseline/gate.js');
  return new Gate(flags.baseline, suite, {
    update: flags.updateBaseline === true,
    updateCommand: updateCommand('run', paths, flags, flags.baseline),
    gatesAll: flags.gitBisect,
  });
}
