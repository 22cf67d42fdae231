import { expect } from 'chai';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { modelEngine } from '#src/model/model-engine.js';
import { linux61Policy } from '#src/model/policies/linux-6.1.js';
import { linux612Policy } from '#src/model/policies/linux-6.12.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';

const FOLDERS = [
  [linux61Policy, 'test/data/recordings/linux-6.1'],
  [linux612Policy, 'test/data/recordings/linux-6.12'],
  [linux61Policy, 'test/data/differences/linux-6.1'],
  [linux612Policy, 'test/data/differences/linux-6.12'],
];

for (const [policy, folder] of FOLDERS) {
  describe(`${policy.name} passes what the real kernel did in ${folder}`, () => {
    for (const scenario of loadScenarios(packagePath(folder))) {
      it(scenario.name, async () => {
        const { status, message } = await checkScenario(modelEngine(policy), scenario);
        expect(status, message).to.equal('pass');
      });
    }
  });
}
