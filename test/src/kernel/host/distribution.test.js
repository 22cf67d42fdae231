import { expect } from 'chai';
import { installAdvice } from '#src/kernel/host/distribution.js';
import { GCC_32, QEMU } from '#src/kernel/host/tools.js';

describe('installAdvice', () => {
  for (const [family, command, unserved] of [
    ['ubuntu debian', /^sudo apt-get install .* qemu-system-arm gcc-arm-linux-gnueabihf /, []],
    ['rocky rhel centos fedora', /^sudo dnf install qemu-system-aarch64$/, [GCC_32]],
    ['manjaro arch', /^sudo pacman -S qemu-system-aarch64$/, [GCC_32]],
    ['nixos', /^none$/, [QEMU, GCC_32]],
  ]) {
    it(`fits ${family.split(' ')[0]}`, () => {
      const advice = installAdvice([QEMU, GCC_32], { family, isRoot: false });
      expect(advice.command ?? 'none').to.match(command);
      expect(advice.unserved).to.deep.equal(unserved);
    });
  }
});
