import { expect } from 'chai';
import { checkSettled } from '#src/kernel/machine/kernel-machine.js';

describe('a cpuset that still has tasks after it lost its last CPU', () => {
  it('is an error, since their masks may yet change', () => {
    expect(() => checkSettled(['/a'], [])).to.throw(/has not settled.*still in \/a/);
  });

  it('is observed as it is once the kernel has said that it cannot move them', () => {
    const log = ['cpuset: failed to transfer tasks out of empty cpuset 1'];
    expect(() => checkSettled(['/a'], log)).to.not.throw();
    expect(() => checkSettled(['/a', '/b'], log)).to.throw('has not settled');
  });
});
