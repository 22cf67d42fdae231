import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../support/cli.js';

// `.ci/run` does the same for 7.3.
describe('with its variations, the suite gives the shipped baseline of', () => {
  for (const series of ['6.1', '6.12', '6.18']) {
    it(`kernel:${series}`, async () => {
      const gate = ['--strict', '--baseline', packagePath('baselines', `kernel-${series}.yaml`)];
      const { code, stdout } = await project().asym32('run', '--vary', '-e', `kernel:${series}`, ...gate);
      expect(code, stdout).to.equal(0);
    });
  }
});
