import { readFile, stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { EngineError } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { sha256 } from '../host/sha256.js';

const MAX_IMAGE_BYTES = 2 ** 30;
const HEADER_BYTES = 64;

export interface KernelImage {
  /** The uncompressed `Image`. It is held in memory, so the file may be rebuilt during a run. */
  readonly bytes: Buffer;
  /** Of the file as it was given. */
  readonly sha256: string;
  /** The memory that the kernel takes once loaded. */
  readonly footprint: number;
}

function hasAt(bytes: Buffer, offset: number, magic: string): boolean {
  return bytes.toString('latin1', offset, offset + magic.length) === magic;
}

const LOOKALIKES = [
  { offset: 0, magic: '\x7fELF', hint: 'it is an ELF file, such as vmlinux' },
  { offset: 0x202, magic: 'HdrS', hint: 'it is an x86 kernel' },
  { offset: 0x24, magic: '\x18\x28\x6f\x01', hint: 'it is a 32-bit Arm kernel' },
  { offset: 4, magic: 'zimg', hint: 'it is a self-extracting EFI kernel' },
  { offset: 0, magic: 'ANDROID!', hint: 'it is an Android boot image' },
  { offset: 0, magic: '!<arch>', hint: 'it is a package or an archive' },
];

/** Checks that a file is an arm64 `Image` or `Image.gz`. `name` is for messages. */
export function parseKernelImage(file: Buffer, name: string): KernelImage {
  const refuse = (why: string): never => {
    throw new EngineError(
      `${name} is not an arm64 kernel image: ${why}. Give arch/arm64/boot/Image or Image.gz.`,
    );
  };
  let bytes = file;
  try {
    if (hasAt(file, 0, '\x1f\x8b')) bytes = gunzipSync(file, { maxOutputLength: MAX_IMAGE_BYTES });
  } catch (error) {
    refuse(`it cannot be decompressed (${messageOf(error)})`);
  }
  if (bytes.length < HEADER_BYTES || !hasAt(bytes, 56, 'ARM\x64')) {
    const lookalike = LOOKALIKES.find(({ offset, magic }) => hasAt(bytes, offset, magic));
    refuse(lookalike?.hint ?? (bytes.length === 0 ? 'it is empty' : 'it lacks the header of one'));
  }
  if (bytes.readUInt8(24) & 1) refuse('it is big-endian, and the guest programs are not');
  const footprint = Math.max(Number(bytes.readBigUInt64LE(16)), bytes.length);
  if (footprint > MAX_IMAGE_BYTES) refuse('its header claims more than 1 GB');
  return { bytes, sha256: sha256(file), footprint };
}

export async function readKernelImage(path: string): Promise<KernelImage> {
  let file: Buffer;
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new Error('it is not a file; a kernel tree has one at arch/arm64/boot/Image');
    if (stats.size > MAX_IMAGE_BYTES) throw new Error('it is larger than 1 GB');
    file = await readFile(path);
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new EngineError(
      `cannot read the kernel image ${path}: ${isAbsent ? 'no such file' : messageOf(error)}`,
    );
  }
  return parseKernelImage(file, path);
}
