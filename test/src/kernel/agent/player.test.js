import { expect } from 'chai';
import { Player } from '#src/kernel/agent/player.js';
import { failureOf } from '../fixtures.js';

const MACHINE = ['online=0-3', 'possible=0-3', 'offline=', './:e=0-3'];

/** A player whose agent gives these words in turn, with no QEMU behind it. */
async function playing(...replies) {
  const requests = [];
  const answers = [MACHINE, ...replies];
  const connection = {
    ask: async (...request) => (requests.push(request.join(' ')), { errno: 0, words: answers.shift() }),
    checkLog() {},
  };
  const player = new Player(connection, 'v1');
  await player.begin();
  requests.length = 0;
  return { player, requests };
}

const APP = ['0=f:40:1:0:0:3', '0g=1:cpuset:/'];

describe('Player', () => {
  it('takes one request for an event, which holds no name of the scenario', async () => {
    const { player, requests } = await playing(APP, ['./asym32.1:c=1', './asym32.1:e=1']);
    await player.apply({ verb: 'spawn', task: 'app' });
    const saw = await player.apply({ verb: 'cpuset', path: '/background', cpus: '1' });
    expect(requests).to.have.lengthOf(2);
    expect(requests.join()).to.not.match(/app|background/);
    expect(saw.cpusets['/background']).to.deep.equal({ cpus: '1', effective: '1' });
  });

  it('keeps what the agent does not tell again, and drops what it says has gone', async () => {
    const { player } = await playing(APP, ['online=0-2'], ['0']);
    await player.apply({ verb: 'spawn', task: 'app' });
    const saw = await player.apply({ verb: 'observe' });
    expect([saw.affinity, saw.sysfs.online]).to.deep.equal([{ app: '0-3' }, '0-2']);
    expect((await player.apply({ verb: 'exit', task: 'app' })).affinity).to.deep.equal({});
  });

  it('tells of a task that was killed', async () => {
    const { player } = await playing(['0=killed']);
    expect(await player.apply({ verb: 'spawn', task: 'app' })).to.deep.include({ killed: ['app'], bits: {} });
  });

  describe('with a cpuset that still has tasks after it lost its last CPU', () => {
    const stuck = (folder) => `=tasks are still in the emptied cpuset ${folder}`;
    const GIVEN_UP = '=cpuset: failed to transfer tasks out of empty cpuset 1';
    const look = async (words) => (await playing(words)).player.apply({ verb: 'observe' });

    it('fails, since their masks may yet change', async () => {
      expect((await failureOf(look([stuck('a')]))).message).to.include('has not settled');
    });

    it('observes it as it is once the kernel has said that it cannot move them', async () => {
      expect(await look([stuck('a'), GIVEN_UP])).to.include({ errno: 0 });
      expect((await failureOf(look([stuck('a'), stuck('b'), GIVEN_UP]))).message).to.include('not settled');
    });
  });
});
