import { CpuSet, MAX_CPUS } from '../cpus/cpu-set.js';
import { type Engine, isSkip } from '../engine/engine.js';
import { EDITIONS } from '../scenario/editions.js';
import { lookUp } from '../support/dictionary.js';
import { ModelMachine } from './model-machine.js';
import type { Policy } from './policies/policy.js';
import { RELEASES } from './releases.js';
import { bootOptions } from './state/boot-options.js';
import { Processors } from './state/processors.js';

/** An engine that plays scenarios on the simulated machine under `policy`. It answers synchronously. */
export function modelEngine(policy: Policy): Engine {
  const linux = policy.machine?.linux ?? '6.1';
  const release = lookUp(RELEASES, linux);
  if (!release) {
    const known = Object.keys(RELEASES).map((name) => `'${name}'`);
    throw new RangeError(`machine.linux of the policy ${policy.name} must be one of ${known.join(', ')}`);
  }

  const { edition } = policy;
  if (edition !== undefined && !EDITIONS.includes(edition)) {
    const known = EDITIONS.map((name) => `'${name}'`);
    throw new RangeError(`the edition of the policy ${policy.name} must be one of ${known.join(', ')}`);
  }

  return {
    name: policy.name,
    ...(edition && { edition }),
    capabilities: { ...release.capabilities, maxCpus: MAX_CPUS },
    boot(topology) {
      const { cpus, aarch32, cgroup } = topology;
      if (!release.capabilities.cgroups.includes(cgroup))
        return { skip: `the model of Linux ${linux} has no cgroup ${cgroup}` };
      const options = bootOptions(topology);
      if (isSkip(options)) return options;
      const count = options.maxCpus === 0 && release.barredCpus === 'impossible' ? 1 : cpus;
      const processors = new Processors(count, CpuSet.parse(aarch32), options, edition ?? EDITIONS[0]);
      return new ModelMachine(processors, cgroup, policy, release, options.unmodelledVerbs);
    },
  };
}
