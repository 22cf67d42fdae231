import { once } from 'node:events';
import { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { keepAwake } from '#src/kernel/qemu/keep-awake.js';
import { until } from '../../../support/cli.js';

describe('keeping QEMU awake', () => {
  it('sends the monitor empty lines and drains its prompts, until it closes', async () => {
    const monitor = new Duplex({ read() {} });
    const sent = [];
    monitor.write = (text) => sent.push(text) && monitor.push('(qemu) ');
    keepAwake(monitor);
    await until(() => sent.length >= 2);
    expect([new Set(sent), monitor.readableLength]).to.deep.equal([new Set(['\n']), 0]);

    await once(monitor.destroy(), 'close');
    const count = sent.length;
    await sleep(600);
    expect(sent).to.have.length(count);
  });
});
