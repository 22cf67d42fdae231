import { expect } from 'chai';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { packagePath } from '#src/support/package-info.js';

// The verdicts on the acceptance scenarios, which are all in the suite, are those of the baselines.
async function run(version, folder) {
  const scenarios = loadScenarios(packagePath('test/data', folder));
  const report = await runScenarios(scenarios, { engines: [`kernel:${version}`] });
  expect(report.engines[0].error).to.equal(undefined);
  expect(report.results).to.have.lengthOf(scenarios.length);
  return { ...report, others: report.results.filter(({ status }) => status !== 'pass') };
}

for (const version of ['6.1', '6.12']) {
  describe(`kernel:${version}`, () => {
    it('passes its recordings, and says which kernel it is', async () => {
      const { others, engines } = await run(version, `recordings/linux-${version}`);
      expect(others.map(({ name, message }) => `${name}: ${message}`)).to.deep.equal([]);
      expect(engines[0].details.release).to.match(new RegExp(`^${version}\\.`));
      expect(engines[0].details.sha256).to.match(/^[0-9a-f]{64}$/);
    });
  });
}
