import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseKernelImage } from '#src/kernel/image/kernel-image.js';
import { project } from '../../../support/cli.js';
import { debianPackage, imageOf, useFolder } from '../fixtures.js';

const IMAGE = Buffer.concat([imageOf(), randomBytes(9000)]);

/** As Kbuild runs them. */
const COMPRESSORS = {
  gzip: ['gzip', '-n'],
  lz4: ['lz4', '-l', '-', '-'],
  'lz4 in frames': ['lz4', '-', '-'],
  zstd: ['zstd'],
  xz: ['xz', '--check=crc32'],
  bzip2: ['bzip2', '-9'],
  lzma: ['xz', '--format=lzma'],
  lzo: ['lzop', '-9'],
};

function compressed(name) {
  const [command, ...args] = COMPRESSORS[name];
  return execFileSync(command, args, { input: IMAGE, stdio: 'pipe' });
}

/** A header of this size that starts with `magic`, and has these numbers by offset. */
function header(size, magic, numbers) {
  const bytes = Buffer.alloc(size);
  bytes.write(magic, 'latin1');
  for (const [offset, number] of Object.entries(numbers)) bytes.writeUInt32LE(number, Number(offset));
  return bytes;
}

const withSize = (file) => Buffer.concat([file, header(4, '', { 0: IMAGE.length })]);
const DEVICE_TREE = Buffer.concat([Buffer.from('d00dfeed00000028', 'hex'), Buffer.alloc(32, 1)]);
const zboot = (file) => Buffer.concat([header(512, 'MZ\0\0zimg', { 8: 512, 12: file.length }), file, IMAGE]);
const bootImage = (file, page, numbers) =>
  Buffer.concat([header(page, 'ANDROID!', { 8: file.length, ...numbers }), file, Buffer.from('a ramdisk')]);

describe('a wrapped image', () => {
  const place = useFolder();
  const unwraps = (file) => expect(parseKernelImage(file, 'given').bytes.equals(IMAGE)).to.equal(true);

  for (const name of Object.keys(COMPRESSORS)) {
    it(`is taken out of ${name}, also with device trees appended, and in EFI zboot`, () => {
      const file = compressed(name);
      unwraps(file);
      unwraps(Buffer.concat([file, DEVICE_TREE, DEVICE_TREE]));
      unwraps(zboot(file));
    });

    it(`is refused when its ${name} is cut short`, () => {
      expect(() => parseKernelImage(compressed(name).subarray(0, -2000), 'given')).to.throw(
        /^given is not an arm64 kernel image: it cannot be decompressed/,
      );
    });
  }

  it('may end in its size, as Kbuild writes it', () => {
    for (const name of ['lz4', 'zstd', 'xz', 'bzip2', 'lzma', 'lzo']) unwraps(withSize(compressed(name)));
    unwraps(Buffer.concat([withSize(compressed('lz4')), DEVICE_TREE]));
  });

  it("is taken out of each version of Android's boot.img", () => {
    unwraps(bootImage(compressed('gzip'), 2048, { 36: 2048, 40: 0 }));
    unwraps(bootImage(compressed('gzip'), 16384, { 36: 16384, 40: 2 }));
    unwraps(bootImage(compressed('lz4'), 4096, { 40: 3 }));
    unwraps(bootImage(IMAGE, 4096, { 40: 4 }));
    expect(() => unwraps(bootImage(Buffer.alloc(0), 4096, { 40: 4 }))).to.throw('init_boot.img');
  });

  it('is taken out of a Debian package of either layout', () => {
    unwraps(debianPackage('old', { 'boot/vmlinuz-6.1': IMAGE, 'boot/config-6.1': 'text' }));
    unwraps(debianPackage('new', { 'usr/lib/modules/7.3/vmlinuz': zboot(compressed('zstd')) }));
    expect(() => unwraps(debianPackage('none', { 'usr/share/doc/a': '' }))).to.throw('linux-binary-*');
  });

  /** Runs a script beside the files `kernel` and `other`, and gives the file `made`. */
  function made(script, kernel = compressed('gzip')) {
    const work = project({ kernel, other: 'not a kernel' });
    execFileSync('sh', ['-ec', script], { cwd: work.folder, stdio: 'pipe' });
    return Object.assign(readFileSync(work.path('made')), { work });
  }

  it('is taken out of a uImage, also of one with several files', () => {
    unwraps(made('mkimage -A arm64 -T kernel -C gzip -d kernel made'));
    unwraps(made('mkimage -A arm64 -T multi -C none -d kernel:other made', IMAGE));
  });

  it('is taken out of a unified kernel image', () => {
    const link = (sections) => `
      echo ret | aarch64-linux-gnu-as -o stub.o; aarch64-linux-gnu-ld -e 0 -o stub stub.o
      aarch64-linux-gnu-objcopy -O pei-aarch64-little stub stub.efi
      aarch64-linux-gnu-objcopy --add-section .osrel=other --change-section-vma .osrel=0x500000 ${sections} stub.efi made`;
    const kernel = '--add-section .linux=kernel --change-section-vma .linux=0x600000';
    unwraps(made(link(kernel), zboot(compressed('zstd'))));
    expect(() => unwraps(made(link('')))).to.throw('it is an EFI program without one');
  });

  it('has a command that takes it out of a FIT image', () => {
    const fit = made('mkimage -f auto -A arm64 -T kernel -C gzip -d kernel made');
    let message;
    expect(() => parseKernelImage(fit, 'made'))
      .to.throw(/^made is a FIT image/)
      .and.satisfy((error) => ({ message } = error));
    execFileSync('sh', ['-c', message.split('with: ')[1]], { cwd: fit.work.folder });
    unwraps(readFileSync(fit.work.path('Image')));
  });

  it('names the decompressor that the host lacks', () => {
    const file = compressed('zstd');
    process.env.PATH = place.folder;
    expect(() => unwraps(file)).to.throw(
      /^cannot read given: unpacking it takes zstd\. To mend that: .*zstd$/,
    );
  });
});
