import type { Engine, OpenOptions } from '../../src/engine/engine.js';
import { modelEngine } from '../../src/model/model-engine.js';
import type { Policy } from '../../src/model/policies/policy.js';
import { referencePolicy } from '../../src/model/policies/reference.js';
import { RELEASES } from '../../src/model/releases.js';

const POLICIES = [referencePolicy, ...Object.values(RELEASES).map(({ policy }) => policy)];

/** The policies that `--engine` knows by name. */
export const MODELS: ReadonlyMap<string, Policy> = new Map(POLICIES.map((policy) => [policy.name, policy]));

/** `reference` is the document, so it follows the edition that it is held to. A kernel's model stays as it is. */
export function openModel(policy: Policy, { edition }: OpenOptions): Engine {
  return modelEngine(policy === referencePolicy && edition ? { ...policy, edition } : policy);
}

export const ENGINE_FORMS = `${[...MODELS.keys()].join(', ')}, kernel:VERSION, kernel:PATH, adb:[SERIAL], ssh:HOST, device:COMMAND, exec:COMMAND, ./MODULE, or an installed package`;
