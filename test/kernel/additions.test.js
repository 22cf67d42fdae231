import { expect } from 'chai';
import { loadScenarios, runScenarios } from '#runner/index.js';
import { openKernelEngine } from '#src/kernel/machine/kernel-engine.js';
import { packagePath } from '#src/support/package-info.js';
import { observe, OPT_IN } from './fixtures.js';
import { quickKernel } from './source-tree.js';

describe('the additions to the format', () => {
  it('do on kernel:6.1 what they do on its model', async () => {
    const files = ['additions', 'additions-refused', 'users'];
    const scenarios = files.flatMap((name) => loadScenarios(packagePath('test/data/field', `${name}.yaml`)));
    const { results } = await runScenarios(scenarios, { engines: ['kernel:6.1'] });
    expect(results.map(({ status, message }) => message ?? status)).to.deep.equal(
      scenarios.map(() => 'pass'),
    );
  });
});

describe('ran_on', () => {
  let engine;
  before(async () => (engine = await openKernelEngine((await quickKernel()).replace('kernel:', ''), {})));
  after(() => engine?.close());

  it('has the CPUs on which a task spun since the last event or its execve, but not those on which one slept', async () => {
    const move = (task, cpus) => ({ verb: 'sched_setaffinity', task, cpus, by: 'mover' });
    const seen = await observe(engine, { cmdline: OPT_IN }, [
      ...['mover', 'spinner', 'sleeper'].map((task) => ({ verb: 'spawn', task })),
      move('spinner', '1'),
      move('sleeper', '0'),
      { verb: 'spin', task: 'spinner' },
      move('sleeper', '3'),
      move('spinner', '0'),
      { verb: 'execve', task: 'spinner', bits: 32 },
      move('spinner', '2'),
      move('spinner', '3'),
    ]);
    const [slept, spun, executed, , spunAgain] = seen.slice(-5).map((saw) => saw.ran_on);
    expect(slept).to.include({ sleeper: '3', spinner: '1' });
    expect(spun.spinner).to.equal('0-1');
    expect(executed.spinner).to.be.oneOf(['2', '3', '2-3']);
    expect(spunAgain.spinner).to.equal('2-3');
  });
});
