import { expect } from 'chai';
import { machineByMachine } from '#runner/execute/playing-order.js';
import { guestsThatFit } from '#src/kernel/host/capacity.js';

describe('jobs on a real kernel', () => {
  const on = (cpus, cmdline = '') => ({ topology: { cpus, aarch32: '0', cmdline } });

  it('take a machine each, and share one only when no other is left', () => {
    const turns = machineByMachine([on(4), on(8), on(4), on(4, 'nosmp'), on(4), on(4)]);
    const [first, second] = [turns(), turns()];
    const taken = [first, second, first, second, first, second].map((job) => job.next().value[0]);
    expect(taken).to.deep.equal([1, 0, 3, 2, 4, 5]);
    expect([first.next().done, second.next().done]).to.deep.equal([true, true]);
  });

  it('are as many as there are cores and memory for, and at least one', () => {
    const GB = 2 ** 30;
    expect([guestsThatFit(2, 64 * GB), guestsThatFit(64, 3 * GB), guestsThatFit(8, 0)]).to.deep.equal([
      2, 4, 1,
    ]);
  });
});
