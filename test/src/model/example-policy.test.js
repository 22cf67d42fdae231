import { expect } from 'chai';
import { runScenarios } from '#runner/index.js';
import { packagePath } from '#src/support/package-info.js';
import { suiteOf } from '../../suite/fixtures.js';

describe('examples/policy.ts', () => {
  it('loads as an engine, and fails only where the suite needs the walk to climb', async () => {
    const scenarios = suiteOf('7.0');
    const { results } = await runScenarios(scenarios, { engines: [packagePath('examples/policy.ts')] });
    const notPassed = results.filter(({ status }) => status !== 'pass');
    expect(notPassed.map(({ name }) => name)).to.include(
      'the walk stops at the nearest ancestor with a capable CPU',
    );
    for (const { name, status, message } of notPassed) {
      expect(status, name).to.equal('fail');
      expect(message, name).to.include('affinity');
    }
    expect(results).to.have.length(scenarios.length);
    expect(notPassed.length).to.be.below(scenarios.length / 10);
  });
});
