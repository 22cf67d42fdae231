import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { Guest } from '#src/kernel/agent/guest.js';
import { project } from '../support/cli.js';
import { TOPOLOGY, withEngine } from './fixtures.js';
import { quickKernel } from './source-tree.js';

const LONG_SECONDS = 4;

describe('on a kernel that has the words of KASAN', () => {
  const { ask } = Guest.prototype;
  after(() => (Guest.prototype.ask = ask));

  it('the guest idles after each event that ends a task, so that the task is freed', async () => {
    const image = project().path('Image');
    const plain = readFileSync((await quickKernel()).replace('kernel:', ''));
    writeFileSync(image, Buffer.concat([plain, Buffer.from('BUG: KASAN: ')]));
    let guest, asked;
    Guest.prototype.ask = function (...request) {
      if (request[0] !== 'begin') return ask.apply(this, request);
      [guest, asked] = [this, request[2]];
      // No event takes this long by itself.
      return ask.apply(this, request.with(2, `${LONG_SECONDS * 1e6}`));
    };
    const uptime = async () => parseFloat(await guest.read('/proc/uptime'));
    const idledAfter = [];
    await withEngine(image, { snapshots: false }, async (engine) => {
      const machine = await engine.boot(TOPOLOGY);
      for (const action of [
        { verb: 'spawn', task: 'app' },
        { verb: 'clone', task: 'app', thread: 'worker' },
        { verb: 'execve', task: 'app', bits: 32 },
        { verb: 'execve', task: 'app', bits: 64 },
        { verb: 'observe' },
        { verb: 'exit', task: 'app' },
      ]) {
        const before = await uptime();
        await machine.apply(action);
        if ((await uptime()) - before > LONG_SECONDS - 0.1) idledAfter.push(action.verb);
      }
    });
    expect(asked).to.equal('100000');
    expect(idledAfter).to.deep.equal(['execve', 'exit']);
  });
});
