import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { MODELS } from '#runner/engines/models.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { modelEngine } from '#src/model/model-engine.js';
import { RELEASES } from '#src/model/releases.js';
import { loadScenarios } from '#src/scenario/load.js';
import { packagePath } from '#src/support/package-info.js';

for (const kind of ['recordings', 'differences']) {
  for (const model of readdirSync(packagePath('test/data', kind))) {
    describe(`${model} passes what the real kernel did in test/data/${kind}`, () => {
      for (const scenario of loadScenarios(packagePath('test/data', kind, model))) {
        it(scenario.name, async () => {
          const { status, message } = await checkScenario(modelEngine(MODELS.get(model)), scenario);
          expect(status, message).to.equal('pass');
        });
      }
    });
  }
}

describe("linux-7.3 with 6.12's cpuset rules", () => {
  const release = RELEASES['7.3'];
  const { CpusetRules } = release;
  before(() => (release.CpusetRules = RELEASES['6.12'].CpusetRules));
  after(() => (release.CpusetRules = CpusetRules));

  for (const scenario of loadScenarios(packagePath('test/data/recordings/linux-7.3/unlike-6.12.yaml'))) {
    it(`fails ${scenario.name}`, async () => {
      const { status } = await checkScenario(modelEngine(release.policy), scenario);
      expect(status).to.equal('fail');
    });
  }
});
