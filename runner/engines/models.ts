import type { Policy } from '../../src/model/policies/policy.js';
import { referencePolicy } from '../../src/model/policies/reference.js';
import { RELEASES } from '../../src/model/releases.js';

const POLICIES = [referencePolicy, ...Object.values(RELEASES).map(({ policy }) => policy)];

/** The policies that `--engine` knows by name. */
export const MODELS: ReadonlyMap<string, Policy> = new Map(POLICIES.map((policy) => [policy.name, policy]));

export const ENGINE_FORMS = `${[...MODELS.keys()].join(', ')}, kernel:VERSION, kernel:PATH, exec:COMMAND, ./MODULE, or an installed package`;
