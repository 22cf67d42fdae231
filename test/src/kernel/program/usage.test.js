import { expect } from 'chai';
import { project } from '../../../support/cli.js';

/** An ELF header, and one program header of this type. */
function elf({ machine = 183, is64 = true, segment = 1 } = {}) {
  const file = Buffer.alloc(128);
  file.write('\x7fELF', 'latin1');
  file[4] = is64 ? 2 : 1;
  file.writeUInt16LE(machine, 18);
  file.writeUInt32LE(64, is64 ? 32 : 28);
  file.writeUInt16LE(is64 ? 56 : 32, is64 ? 54 : 42);
  file.writeUInt16LE(1, is64 ? 56 : 44);
  file.writeUInt32LE(segment, 64);
  return file;
}

const FILES = {
  app: elf(),
  x86: elf({ machine: 62 }),
  dynamic: elf({ segment: 3 }),
  dynamic32: elf({ machine: 40, is64: false, segment: 3 }),
  script: '#!/bin/sh\n',
  'other/app': 'text',
};

const MACHINE = '-e kernel:absent --cpus 4 --aarch32 2-3';

const MISTAKES = {
  '--cpus 4 --aarch32 2-3 -- app': 'takes one real kernel',
  '-e linux-6.1 --cpus 4 --aarch32 2-3 -- app': 'takes one real kernel',
  '-e kernel:absent --cpus 4 -- app': 'needs a machine',
  '-e kernel:absent --soc z80 -- app': 'unknown SoC `z80`',
  [`${MACHINE} --soc dimensity-9000 -- app`]: 'cannot be used with',
  '-e kernel:absent --cpus 4 --aarch32 2-4 -- app': '--aarch32: ',
  [`${MACHINE} -- nothing`]: 'cannot read nothing: no such file',
  [`${MACHINE} -- x86`]: 'not built for little-endian Arm',
  [`${MACHINE} -- dynamic`]: 'link it with -static',
  [`${MACHINE} -- dynamic32`]: 'link it with -static',
  [`${MACHINE} -- script`]: 'has no shell',
  [`${MACHINE} -- other/app`]: 'not an ELF program',
  [`${MACHINE} --copy other -- app`]: 'cannot read other: it is not a plain file',
  [`${MACHINE} --copy other/app -- app`]: 'two files are named `app`',
};

describe('boot, before it looks for the kernel', () => {
  const place = project(FILES);

  for (const [line, message] of Object.entries(MISTAKES)) {
    it(`refuses ${line}`, async () => {
      const { code, stdout, stderr } = await place.asym32('boot', ...line.split(' '));
      expect(stderr).to.include(message);
      expect({ code, stdout }).to.deep.equal({ code: 2, stdout: '' });
    });
  }
});
