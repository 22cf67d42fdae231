import { modelEngine } from '#src/model/model-engine.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';

export const reference = modelEngine(referencePolicy);

export const suite = loadScenarios();

export const acceptance = loadScenarios(packagePath('test/data/acceptance'));

export const titleOf = ({ name, topology }) => `${name} (${topology.cgroup})`;
