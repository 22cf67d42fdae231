import { expect } from 'chai';
import { openKernelEngine } from '#src/kernel/machine/kernel-engine.js';
import { observe, OPT_IN } from './fixtures.js';
import { quickKernel } from './source-tree.js';

describe('a call that returns 0', () => {
  let engine;
  before(async () => (engine = await openKernelEngine((await quickKernel()).replace('kernel:', ''), {})));
  after(() => engine?.close());

  it('is EBUSY for a suspend that the kernel abandoned, also after one that it completed', async () => {
    const deadline = [
      { verb: 'spawn', task: 'app' },
      { verb: 'sched_setaffinity', task: 'app', cpus: '1' },
      { verb: 'sched_setattr', task: 'app', policy: 'SCHED_DEADLINE' },
      { verb: 'suspend' },
    ];
    for (const before of [[], [{ verb: 'suspend' }]]) {
      const seen = await observe(engine, { cmdline: `${OPT_IN} isolcpus=1` }, [...before, ...deadline]);
      expect(seen.map(({ errno }) => errno)).to.deep.equal([...before.map(() => 0), 0, 0, 0, 'EBUSY']);
      expect(seen.at(-1).log).to.include('Error taking CPU1 down: -16');
    }
  });

  it('has the reason in its log for a partition that the kernel holds invalid', async () => {
    const partition = (path, cpus) => ({ verb: 'cpuset', path, cpus, partition: 'root' });
    const [valid, invalid] = await observe(engine, {}, [partition('/a', '1'), partition('/a/b', '2')]);
    expect(valid).to.not.have.property('log');
    expect(invalid.errno).to.equal(0);
    expect(invalid.log.join()).to.match(/is root invalid \(.+\)/);
  });

  it("frees the names of the threads that an execve ended, and the process's id with them", async () => {
    const clone = (task, thread) => ({ verb: 'clone', task, thread });
    const seen = await observe(engine, {}, [
      { verb: 'spawn', task: 'first' },
      clone('first', 'second'),
      clone('first', 'third'),
      { verb: 'execve', task: 'second', bits: 32 },
      clone('second', 'third'),
      { verb: 'spawn', task: 'first' },
    ]);
    expect(seen.filter(({ errno, killed }) => errno !== 0 || killed)).to.deep.equal([]);
    expect(seen[3].bits).to.deep.equal({ second: 32 });
    expect(seen[5].bits).to.deep.equal({ first: 64, second: 32, third: 32 });
  });
});
