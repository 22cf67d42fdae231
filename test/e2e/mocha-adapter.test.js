import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';
import { narrowing } from '../support/scenarios.js';

async function mochaOn(options) {
  const place = project({
    's.yaml': [
      narrowing('right'),
      narrowing('wrong', '3'),
      narrowing('odd').replace('allow_', 'arm64.no32bit_el0 allow_'),
    ].join('---\n'),
    't.mjs': `import { describeScenarios } from '${pathToFileURL(packagePath('dist', 'runner', 'mocha.js'))}';\ndescribeScenarios('s.yaml', ${options});`,
  });
  return JSON.parse(
    (
      await place.shell(
        `node '${packagePath('node_modules', 'mocha', 'bin', 'mocha.js')}' --reporter json t.mjs`,
      )
    ).stdout,
  );
}

describe('the Mocha adapter', () => {
  it('makes a test of each scenario, with a diff for a failure', async () => {
    const { passes, pending, failures } = await mochaOn('{}');
    expect([passes, pending, failures].map((tests) => tests.map(({ title }) => title))).to.deep.equal([
      ['right'],
      ['odd (skipped: the models do not follow `arm64.no32bit_el0`, which can change the outcome)'],
      ['wrong'],
    ]);
    const { stack, actual, expected, showDiff } = failures[0].err;
    expect(stack).to.match(/^AssertionError: s.yaml:19:32/);
    expect(showDiff).to.equal(true);
    expect([expected, actual].map((side) => JSON.parse(side)['affinity of app'])).to.deep.equal(['3', '2-3']);
  });

  it('fails once for an engine that cannot start', async () => {
    const { passes, failures } = await mochaOn("{ engine: './none.mjs' }");
    expect([passes.length, failures.length]).to.deep.equal([0, 1]);
    expect(failures[0].err.message).to.include('could not start');
  });
});
