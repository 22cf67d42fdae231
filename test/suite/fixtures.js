import { modelEngine } from '#src/model/model-engine.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { isInEdition } from '#src/scenario/clauses.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';

export const reference = modelEngine(referencePolicy);

export const referenceOf = (edition) => modelEngine({ ...referencePolicy, edition });

export const suite = loadScenarios();

export const suiteOf = (edition) => suite.filter(({ covers }) => isInEdition(covers, edition));

export const acceptance = loadScenarios(packagePath('test/data/acceptance'));

export const titleOf = ({ name, topology }) => `${name} (${topology.cgroup})`;
