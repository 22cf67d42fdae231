import { expect } from 'chai';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { Asymmetry, findFeatureReads } from '#src/kernel/qemu/asymmetry.js';
import { PC } from '#src/kernel/qemu/debug-stub.js';
import { imageOf } from '../fixtures.js';

const SITE = 0x1000n;
const TRUE_FEATURES = 0x1100000011111112n;

/** A machine whose every CPU stands at `pc`. At SITE there is a read of the features into x5. */
function stoppedAt(pc) {
  const registers = new Map();
  const breakpoints = new Set();
  const stub = {
    select: () => registers.clear() ?? registers.set(PC, pc),
    step: () => registers.set(5, TRUE_FEATURES).set(PC, pc + 4n),
    readRegister: (register) => registers.get(register),
    writeRegister: (register, value) => registers.set(register, value),
    setBreakpoint: (address, isSet) => (isSet ? breakpoints.add(address) : breakpoints.delete(address)),
  };
  return { registers, breakpoints, asymmetry: new Asymmetry(stub, new Map([[SITE, 5]])) };
}

describe('Asymmetry', () => {
  it('finds reads of ID_AA64PFR0_EL1, but not of its neighbour or into the zero register', () => {
    const image = imageOf([0xd5380400, 0xd5380420, 0xd538041f, 0xd538041e]);
    expect(findFeatureReads(image)).to.deep.equal([
      [64, 0],
      [76, 30],
    ]);
  });

  for (const [next, instruction, isKept] of [
    ['ubfx x1, x1, #4, #4', 0xd3441c21, false],
    ['ubfx x1, x1, #32, #4', 0xd3608c21, false],
    ['lsr x1, x1, #60', 0xd37cfc21, false],
    ['ubfx x1, x1, #0, #4', 0xd3400c21, true],
    ['ubfx x1, x1, #3, #4', 0xd3431821, true],
    ['ubfx x2, x1, #32, #4', 0xd3608c22, true],
    ['ubfx x1, x2, #32, #4', 0xd3608c41, true],
    ['lsl x1, x1, #8', 0xd378dc21, true],
    ['ubfx w1, w1, #8, #4', 0x53082c21, true],
  ]) {
    it(`${isKept ? 'keeps' : 'leaves out'} a read into x1 before \`${next}\``, () => {
      expect(findFeatureReads(imageOf([0xd5380401, instruction]))).to.deep.equal(isKept ? [[64, 1]] : []);
    });
  }

  it('changes the EL0 field alone, and only for a 64-bit-only CPU', async () => {
    const { asymmetry, registers } = stoppedAt(SITE);
    await asymmetry.impose(CpuSet.of([1]));
    await asymmetry.answer(1);
    expect([registers.get(5), registers.get(PC)]).to.deep.equal([0x1100000011111111n, SITE + 4n]);
    await asymmetry.answer(0);
    expect([registers.get(5), registers.get(PC)]).to.deep.equal([TRUE_FEATURES, SITE + 4n]);
  });

  it('leaves alone a CPU that stopped elsewhere', async () => {
    const { asymmetry, registers } = stoppedAt(0x2000n);
    await asymmetry.answer(0);
    expect([...registers]).to.deep.equal([[PC, 0x2000n]]);
  });

  it('has breakpoints only while the machine is asymmetric', async () => {
    const { asymmetry, breakpoints } = stoppedAt(SITE);
    await asymmetry.impose(CpuSet.of([1]));
    expect([...breakpoints]).to.deep.equal([SITE]);
    await asymmetry.impose(CpuSet.EMPTY);
    expect([...breakpoints]).to.deep.equal([]);
  });

  it('notices a 64-bit-only CPU that is online and was never answered for', async () => {
    const { asymmetry } = stoppedAt(SITE);
    await asymmetry.impose(CpuSet.of([1, 2]));
    await asymmetry.answer(1);
    asymmetry.verify(CpuSet.of([0, 1, 3]));
    expect(() => asymmetry.verify(CpuSet.range(0, 3))).to.throw('did not take hold: CPU 2 came online');
  });
});
