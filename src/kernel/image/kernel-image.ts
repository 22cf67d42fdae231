import { readFile, stat } from 'node:fs/promises';
import { EngineError, UntestableKernel } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { shellWord } from '../../support/shell.js';
import { sha256 } from '../host/sha256.js';
import { type Overhead, overheadOf, watchesFrees } from './checks.js';
import { hasAt, MAX_IMAGE_BYTES, unwrapOnce } from './wrappers.js';

const HEADER_BYTES = 64;

/** A package has the most: ar, xz, tar, zboot and zstd. */
const MAX_LAYERS = 8;

export interface KernelImage {
  /** The uncompressed `Image`. It is held in memory, so the file may be rebuilt during a run. */
  readonly bytes: Buffer;
  /** Of the file as it was given. */
  readonly sha256: string;
  /** The memory that the kernel takes once loaded. */
  readonly footprint: number;
  readonly overhead: Overhead;
  readonly watchesFrees: boolean;
}

function isImage(bytes: Buffer): boolean {
  return bytes.length >= HEADER_BYTES && hasAt(bytes, 56, 'ARM\x64');
}

const LOOKALIKES = [
  { offset: 0, magic: '\x7fELF', hint: 'it is an ELF file, such as vmlinux' },
  { offset: 0x202, magic: 'HdrS', hint: 'it is an x86 kernel' },
  { offset: 0x24, magic: '\x18\x28\x6f\x01', hint: 'it is a 32-bit Arm kernel' },
  { offset: 0, magic: 'VNDRBOOT', hint: "it is Android's vendor_boot.img, and the kernel is in boot.img" },
  { offset: 56, magic: 'RSC\x05', hint: 'it is a RISC-V kernel' },
  { offset: 0, magic: 'MZ', hint: 'it is an EFI program without one' },
  { offset: 0, magic: '07070', hint: 'it is a cpio archive, such as an initramfs' },
  { offset: 0, magic: '\xd0\x0d\xfe\xed', hint: 'it is a device tree' },
];

/** What may hold several kernels, or takes a program that few hosts have. */
function containerAdvice(bytes: Buffer, file: string): string | undefined {
  const advice = (format: string, command: string): string =>
    `${format}. Take the kernel out with: ${command}`;
  if (hasAt(bytes, 0, '\xd0\x0d\xfe\xed') && bytes.includes('\0\0\0\x01images\0'))
    return advice('a FIT image', `dumpimage -T flat_dt -p 0 -o Image ${file}`);
  if (hasAt(bytes, 0, '\xed\xab\xee\xdb'))
    return advice('an RPM package', `rpm2cpio ${file} | cpio -i --to-stdout '*/modules/*/vmlinuz' > Image`);
  if (hasAt(bytes, 0, 'PK\x03\x04')) return advice('a zip archive', `unzip ${file}`);
  return undefined;
}

/** Takes the arm64 `Image` out of a file, and checks it. `name` is for messages. */
export function parseKernelImage(file: Buffer, name: string): KernelImage {
  const refuse = (why: string): never => {
    throw new UntestableKernel(
      `${name} is not an arm64 kernel image: ${why}. Give arch/arm64/boot/Image, compressed or not, a boot.img, a .deb, or a source tree.`,
    );
  };
  let bytes = file;
  try {
    for (let layer = 0; layer < MAX_LAYERS && !isImage(bytes); layer++) bytes = unwrapOnce(bytes) ?? bytes;
  } catch (error) {
    if (error instanceof EngineError) throw new EngineError(`cannot read ${name}: ${error.message}`);
    refuse(messageOf(error));
  }
  if (!isImage(bytes)) {
    const advice = containerAdvice(bytes, bytes === file ? shellWord(name) : 'UNPACKED-FILE');
    if (advice) throw new UntestableKernel(`${name} ${bytes === file ? 'is' : 'holds'} ${advice}`);
    const lookalike = LOOKALIKES.find(({ offset, magic }) => hasAt(bytes, offset, magic));
    refuse(lookalike?.hint ?? (bytes.length === 0 ? 'it is empty' : 'it lacks the header of one'));
  }
  if (bytes.readUInt8(24) & 1) refuse('it is big-endian, and the guest programs are not');
  const footprint = Math.max(Number(bytes.readBigUInt64LE(16)), bytes.length);
  if (footprint > MAX_IMAGE_BYTES) refuse('its header claims more than 1 GB');
  return {
    bytes,
    sha256: sha256(file),
    footprint,
    overhead: overheadOf(bytes),
    watchesFrees: watchesFrees(bytes),
  };
}

export async function readKernelImage(path: string): Promise<KernelImage> {
  let file: Buffer;
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error('it is not a plain file');
    if (stats.size > MAX_IMAGE_BYTES) throw new Error('it is larger than 1 GB');
    file = await readFile(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UntestableKernel(
      `cannot read the kernel image ${path}: ${isAbsent ? 'no such file' : messageOf(error)}`,
    );
  }
  return parseKernelImage(file, path);
}
