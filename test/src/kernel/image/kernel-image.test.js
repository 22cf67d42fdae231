import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { EngineError } from '#src/engine/engine-error.js';
import { parseKernelImage, readKernelImage } from '#src/kernel/image/kernel-image.js';
import { megabytesFor } from '#src/kernel/qemu/hardware.js';
import { failureOf, imageOf, SEEDED, useFolder } from '../fixtures.js';

describe('kernel images', () => {
  const place = useFolder();

  it('unpacks Image.gz, and hashes the file as given', () => {
    const file = gzipSync(imageOf());
    const { bytes, sha256 } = parseKernelImage(file, 'Image.gz');
    expect(bytes.equals(imageOf())).to.equal(true);
    expect(sha256).to.equal(createHash('sha256').update(file).digest('hex'));
  });

  for (const [file, cause] of [
    [Buffer.alloc(0), 'it is empty'],
    [Buffer.from('name: a scenario\n'), 'lacks the header'],
    [Buffer.from('\x7fELF'.padEnd(100), 'latin1'), 'vmlinux'],
    [Buffer.from('MZ\0\0zimg'.padEnd(100), 'latin1'), 'cut short'],
    [Buffer.from('VNDRBOOT'.padEnd(100)), 'the kernel is in boot.img'],
    [Buffer.from('d00dfeed00000028', 'hex'), 'a device tree'],
    [Buffer.from('27051956', 'hex'), 'cut short'],
    [Buffer.from('!<arch>\n'), 'no Debian package'],
    [gzipSync(imageOf()).subarray(0, 30), 'cannot be decompressed'],
    [imageOf().fill(1, 24, 25), 'big-endian'],
    [imageOf().fill(0xff, 16, 24), 'more than 1 GB'],
  ]) {
    it(`refuses a file with "${cause}"`, () => {
      expect(() => parseKernelImage(file, 'given')).to.throw(
        EngineError,
        new RegExp(`^given is not.*${cause}`),
      );
    });
  }

  it('gives a debug build more time and memory', () => {
    const withWords = (words) => parseKernelImage(Buffer.concat([imageOf(), Buffer.from(words)]), 'given');
    const plain = withWords('kernel BUG at %s');
    const debug = withWords('BUG: KASAN: %s in %pS\0WARNING: possible circular locking dependency detected');
    expect([plain.overhead.time, debug.overhead.time]).to.deep.equal([1, 8]);
    expect([plain.watchesFrees, debug.watchesFrees]).to.deep.equal([false, true]);
    expect([plain, debug].map((image) => megabytesFor({ image, cpus: 4 }))).to.deep.equal([160, 320]);
  });

  it('names the command that opens an RPM package', () => {
    expect(() => parseKernelImage(Buffer.from('edabeedb0300', 'hex'), 'my kernel.rpm')).to.throw(
      /^my kernel.rpm is an RPM package.* rpm2cpio 'my kernel.rpm' \| cpio/,
    );
  });

  it('refuses noise with an EngineError', () => {
    const start = fc.constantFrom([], [0x1f, 0x8b], [0x1f, 0x8b, 8, 0], [0x4d, 0x5a], [0x27, 5, 0x19, 0x56]);
    const property = fc.property(start, fc.uint8Array({ maxLength: 200 }), (magic, rest) => {
      expect(() => parseKernelImage(Buffer.from([...magic, ...rest]), 'noise')).to.throw(EngineError);
    });
    fc.assert(property, SEEDED);
  });

  it('explains a path that is missing or a folder', async () => {
    expect((await failureOf(readKernelImage(join(place.folder, 'none')))).message).to.include('no such file');
    expect((await failureOf(readKernelImage(place.folder))).message).to.include('not a plain file');
  });
});
