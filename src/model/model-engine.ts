import { CpuSet, MAX_CPUS } from '../cpus/cpu-set.js';
import { type Engine, isSkip } from '../engine/engine.js';
import { lookUp } from '../support/dictionary.js';
import { ModelMachine } from './model-machine.js';
import type { Policy } from './policies/policy.js';
import { RELEASES } from './releases.js';
import { bootOptions, KNOWN_PARAMETERS } from './state/boot-options.js';
import { Processors } from './state/processors.js';

/** An engine that plays scenarios on the simulated machine under `policy`. It answers synchronously. */
export function modelEngine(policy: Policy): Engine {
  const linux = policy.machine?.linux ?? '6.1';
  const release = lookUp(RELEASES, linux);
  if (!release) {
    const known = Object.keys(RELEASES).map((name) => `'${name}'`);
    throw new RangeError(`machine.linux of the policy ${policy.name} must be ${known.join(' or ')}`);
  }

  return {
    name: policy.name,
    capabilities: { cgroups: release.cgroups, cmdline: KNOWN_PARAMETERS, maxCpus: MAX_CPUS },
    boot({ cpus, aarch32, cmdline, cgroup }) {
      if (!release.cgroups.includes(cgroup))
        return { skip: `the model of Linux ${linux} has no cgroup ${cgroup}` };
      const options = bootOptions(cmdline);
      if (isSkip(options)) return options;
      return new ModelMachine(new Processors(cpus, CpuSet.parse(aarch32), options), cgroup, policy, release);
    },
  };
}
