import { CpuSet, MAX_CPUS } from '../cpus/cpu-set.js';
import { EVERYTHING } from '../engine/capabilities.js';
import { type Engine, isSkip } from '../engine/engine.js';
import { EDITIONS, FIRST_EDITION } from '../scenario/editions.js';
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
    capabilities: { ...EVERYTHING, ...release.capabilities, maxCpus: MAX_CPUS },
    boot(topology) {
      const { cpus, aarch32, cgroup } = topology;
      if (!release.capabilities.cgroups.includes(cgroup))
        return { skip: `the model of Linux ${linux} has no cgroup ${cgroup}` };
      const options = bootOptions(topology);
      if (isSkip(options)) return options;
      if (options.maxCpus === 0 && cpus > 1 && release.barredCpus === 'impossible')
        return { skip: `with \`maxcpus=0\` or \`nosmp\`, Linux ${linux} knows only CPU 0` };
      const processors = new Processors(cpus, CpuSet.parse(aarch32), options, edition ?? FIRST_EDITION);
      return new ModelMachine(processors, cgroup, policy, release, options.unmodelledVerbs);
    },
  };
}
