import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { Guest } from '#src/kernel/agent/guest.js';
import { project } from '../support/cli.js';
import { TOPOLOGY, withEngine } from './fixtures.js';
import { quickKernel } from './source-tree.js';

describe('on a kernel that has the words of KASAN', () => {
  const { ask } = Guest.prototype;
  after(() => (Guest.prototype.ask = ask));

  it('the guest idles after each event that ends a task, so that the task is freed', async () => {
    const image = project().path('Image');
    const plain = readFileSync((await quickKernel()).replace('kernel:', ''));
    writeFileSync(image, Buffer.concat([plain, Buffer.from('BUG: KASAN: ')]));
    let last;
    Guest.prototype.ask = function (...request) {
      [last] = request;
      return ask.apply(this, request);
    };
    const idledAfter = [];
    await withEngine(image, { snapshots: false }, async (engine) => {
      const machine = await engine.boot(TOPOLOGY);
      for (const action of [
        { verb: 'spawn', task: 'app' },
        { verb: 'clone', task: 'app', thread: 'worker' },
        { verb: 'execve', task: 'app', bits: 32 },
        { verb: 'observe' },
        { verb: 'exit', task: 'app' },
      ]) {
        await machine.apply(action);
        if (last === 'idle') idledAfter.push(action.verb);
      }
    });
    expect(idledAfter).to.deep.equal(['execve', 'exit']);
  });
});
