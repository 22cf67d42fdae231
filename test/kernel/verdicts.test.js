import { expect } from 'chai';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { packagePath } from '#src/support/package-info.js';

const NEAREST = "a task whose capable CPUs go offline moves to the nearest ancestor's";

/** The acceptance scenarios that do not pass. */
const VERDICTS = {
  6.1: {
    [`cgroup v2, ${NEAREST}`]: 'fail',
    [`cgroup v1, ${NEAREST}`]: 'fail',
    'a successful call that changes nothing drops the saved mask': 'fail',
  },
  6.12: {
    [`cgroup v2, ${NEAREST}`]: 'fail',
    'narrowing keeps a task inside its cpuset': 'fail',
    'the walk stops at the nearest ancestor with a capable CPU': 'fail',
    'a restore that the cpuset forbids leaves the mask alone': 'fail',
    'a mask that was overridden is not restored': 'fail',
    'a successful call with 64-bit-only CPUs in it drops the saved mask': 'fail',
    [`cgroup v1, ${NEAREST}`]: 'skip',
    'cgroup v1, a 32-bit execve leaves a 64-bit-only cpuset': 'skip',
    'a cgroup v1 root domain of capable CPUs admits a 32-bit task': 'skip',
    'the saved mask is used once': 'skip',
    'a restore that the deadline policy forbids leaves the mask alone': 'skip',
  },
};

async function run(version, folder) {
  const scenarios = loadScenarios(packagePath('test/data', folder));
  const report = await runScenarios(scenarios, { engines: [`kernel:${version}`] });
  expect(report.engines[0].error).to.equal(undefined);
  expect(report.results).to.have.lengthOf(scenarios.length);
  return { ...report, others: report.results.filter(({ status }) => status !== 'pass') };
}

for (const [version, verdicts] of Object.entries(VERDICTS)) {
  describe(`kernel:${version}`, () => {
    it('gives its known verdicts on the acceptance scenarios, and says which kernel it is', async () => {
      const { others, engines } = await run(version, 'acceptance');
      expect(Object.fromEntries(others.map(({ name, status }) => [name, status]))).to.deep.equal(verdicts);
      expect(engines[0].details.release).to.match(new RegExp(`^${version}\\.`));
      expect(engines[0].details.sha256).to.match(/^[0-9a-f]{64}$/);
    });

    it('passes its recordings', async () => {
      const { others } = await run(version, `recordings/linux-${version}`);
      expect(others.map(({ name, message }) => `${name}: ${message}`)).to.deep.equal([]);
    });
  });
}
