import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Guest } from '#src/kernel/agent/guest.js';
import { failureOf } from '../fixtures.js';
import { peer } from '../peer.js';

const answering = (text) => new Guest(peer(() => text));

describe('Guest', () => {
  for (const [code, name] of [
    [0, 0],
    [1, 'EPERM'],
    [11, 'EAGAIN'],
    [95, 'EOPNOTSUPP'],
    [524, 'E524'],
  ]) {
    it(`reads errno ${code} as ${name}`, async () => {
      expect(await answering(`\x02${code}\x03`).write('/file', 1)).to.equal(name);
    });
  }

  it('keeps an empty value as a word', async () => {
    const requests = [];
    await new Guest(peer((request) => requests.push(request) && '\x020\x03')).write('/file', '');
    expect(requests).to.deep.equal(['write /file \n']);
  });

  it('asks again for a garbled reply, and keeps what the kernel printed', async () => {
    const guest = new Guest(
      peer((request) => (request === 'again\n' ? '\x02text 0\x03' : '\x02noise\nte\x03')),
    );
    expect(await guest.read('/file')).to.equal('text');
    expect(guest.lastLines()).to.deep.equal(['noise']);
  });

  it('reports why the guest gave up', async () => {
    const error = await failureOf(answering('\x02out%20of%20memory !\x03').ask('observe'));
    expect(error.message).to.equal('the guest gave up: out of memory');
  });

  it('stops waiting after a panic whose report never ends', async () => {
    const error = await failureOf(answering('[ 1.0] Kernel panic - not syncing: why\r\n').ask('observe'));
    expect(error.message).to.equal('the kernel panicked: why');
    expect(error.crash).to.deep.equal({ kind: 'panic', function: 'unknown' });
  });

  it('stops waiting as soon as the report of an oops is whole', async () => {
    const report = 'Internal error: Oops: 96000004 [#1] SMP\npc : walk+0x1/0x2\n---[ end trace 0 ]---\n';
    const asking = failureOf(answering(report).ask('observe'));
    const error = await Promise.race([asking, sleep(500, { crash: 'still waiting' })]);
    expect(error.crash).to.deep.equal({ kind: 'oops', function: 'walk' });
  });

  it('refuses a reply without an errno', async () => {
    expect((await failureOf(answering('\x02what\x03').ask('observe'))).message).to.include('"what"');
  });

  it('fails a pending request and all later ones', async () => {
    const guest = answering('');
    const pending = guest.ask('observe');
    guest.fail(new Error('gone'));
    expect((await failureOf(pending)).message).to.equal('gone');
    expect((await failureOf(guest.ask('observe'))).message).to.equal('gone');
  });
});
