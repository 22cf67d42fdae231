import { basename } from 'node:path';
import { isSkip } from '../../../src/engine/engine.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import type { CgroupVersion } from '../../../src/scenario/topology.js';
import { checkReplaceable } from '../../../src/support/own-file.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { writeWhole } from '../../../src/support/write-file.js';
import { SIGNATURE } from '../../reproduce/heading.js';
import { knownFaults } from '../../reproduce/known-faults.js';
import { reproducer } from '../../reproduce/reproducer.js';
import { EXIT } from '../../results/exit-code.js';
import { idOf, titleOf } from '../../results/scenarios.js';
import { fitOnto } from '../../vary/fit.js';
import { theOneScenario, variedCases } from '../common/inputs.js';
import { type MachineFlags, processors } from '../common/machine-flags.js';
import type { FilterFlags, VariationFlags } from '../common/options.js';
import { print, tell } from '../common/terminal.js';

interface ReproduceFlags extends FilterFlags, VariationFlags, MachineFlags {
  readonly out?: string;
  readonly cgroup?: CgroupVersion;
}

function casesUnder(cases: Scenario[], cgroup: CgroupVersion | undefined): Scenario[] {
  const chosen = cases.filter(({ topology }) => cgroup === undefined || topology.cgroup === cgroup);
  if (chosen.length > 0) return chosen;
  const versions = cases.map(({ topology }) => topology.cgroup).join(', ');
  throw new UsageError(`the scenario has no case for cgroup ${cgroup}, only for ${versions}`);
}

function withVariationInName(scenario: Scenario): Scenario {
  return { ...scenario, name: titleOf({ ...idOf(scenario), cgroup: 'v2' }) };
}

function fitted(scenario: Scenario, flags: MachineFlags): Scenario {
  if ((flags.soc ?? flags.cpus ?? flags.aarch32) === undefined) return scenario;
  const result = fitOnto(scenario, processors(flags, 'reproduce'));
  if (!isSkip(result)) return result;
  const { file, line } = scenario.origin;
  throw new UsageError(
    `${file}:${line}: this scenario cannot be fitted to ${flags.soc ?? 'that machine'}: it ${result.skip}`,
  );
}

export async function reproduceCommand(paths: readonly string[], flags: ReproduceFlags): Promise<number> {
  const { out, cgroup } = flags;
  // This also keeps a slip from overwriting the scenario.
  if (out?.endsWith('.c') === false) throw new UsageError(`--out ${out}: the name of a C file ends in .c`);
  const variation = flags.variation && [flags.variation.join('+')];
  const written = variedCases(casesUnder(theOneScenario(paths, flags), cgroup), { variation });
  const cases = written.map((scenario) => fitted(scenario, flags));
  const known = await knownFaults(cases);
  const source = reproducer(cases.map(withVariationInName), out && basename(out), known);
  if (out === undefined) {
    print(source);
  } else {
    checkReplaceable(out, 'reproducer', SIGNATURE);
    writeWhole(out, source);
    tell(`Wrote ${out}. Its first lines say how to build and run it.`);
  }
  if (known.warning) tell(`warning: ${known.warning}`);
  return EXIT.ok;
}
