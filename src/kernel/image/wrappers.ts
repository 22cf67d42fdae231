// What people's kernels come wrapped in. Each function takes one layer off, or throws an Error that says why not.
import { spawnSync } from 'node:child_process';
import { gunzipSync } from 'node:zlib';
import { EngineError } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { commonTool, remedies, type Tool } from '../host/tools.js';

export const MAX_IMAGE_BYTES = 2 ** 30;

const DEVICE_TREE = Buffer.from('d00dfeed', 'hex');
const SIZE_BYTES = 4;

export function hasAt(bytes: Buffer, offset: number, magic: string): boolean {
  return bytes.toString('latin1', offset, offset + magic.length) === magic;
}

function part(file: Buffer, start: number, length: number): Buffer {
  if (!(start + length <= file.length)) throw new Error('it is cut short');
  return file.subarray(start, start + length);
}

const numberAt = (file: Buffer, offset: number): number => part(file, offset, 4).readUInt32LE();

/** Image.gz-dtb and its kin end in device trees, each of which states its own size. */
function withoutDeviceTrees(file: Buffer): Buffer {
  let end = file.length;
  for (let at = file.lastIndexOf(DEVICE_TREE); at > 0; at = file.lastIndexOf(DEVICE_TREE, at - 1)) {
    if (at + 8 <= end && at + file.readUInt32BE(at + 4) === end) end = at;
  }
  return file.subarray(0, end);
}

function pipeThrough(
  tool: Tool,
  args: readonly string[],
  input: Buffer,
): { output: Buffer; complaint?: string } {
  const { stdout, stderr, status, error } = spawnSync(tool.command, args, {
    input,
    maxBuffer: MAX_IMAGE_BYTES,
  });
  const code = error && 'code' in error ? error.code : undefined;
  if (code === 'ENOENT')
    throw new EngineError(`unpacking it takes ${tool.command}. To mend that: ${remedies([tool]).join('; ')}`);
  if (code === 'ENOBUFS') throw new Error('it unpacks to more than 1 GB');
  if (error && code !== 'EPIPE') throw new EngineError(`${tool.command} failed: ${error.message}`);
  return {
    output: stdout,
    ...(status !== 0 && { complaint: stderr.toString().trim().split('\n')[0] ?? '' }),
  };
}

function decompressWith(tool: Tool): (file: Buffer) => Buffer {
  return (whole) => {
    const file = withoutDeviceTrees(whole);
    const { output, complaint } = pipeThrough(tool, ['-dc'], file);
    // Kbuild appends the size of the content, which a decompressor takes for damage.
    const endsInSize = output.length > 0 && numberAt(file, file.length - SIZE_BYTES) === output.length;
    if (complaint === undefined || endsInSize) return output;
    throw new Error(`it cannot be decompressed (${complaint})`);
  };
}

function gunzip(file: Buffer): Buffer {
  try {
    return gunzipSync(withoutDeviceTrees(file), { maxOutputLength: MAX_IMAGE_BYTES });
  } catch (error) {
    throw new Error(`it cannot be decompressed (${messageOf(error)})`, { cause: error });
  }
}

function zbootPayload(file: Buffer): Buffer {
  return part(file, numberAt(file, 8), numberAt(file, 12));
}

/** The kernel starts on the second page. From version 3 of the header, a page is always 4096 bytes. */
function androidKernel(file: Buffer): Buffer {
  const [size, pageSize, version] = [numberAt(file, 8), numberAt(file, 36), numberAt(file, 40)];
  if (size === 0) throw new Error('it is an Android image without a kernel, such as init_boot.img');
  // Before there were versions, Qualcomm kept the size of a table of device trees in that place.
  return part(file, version === 3 || version === 4 ? 4096 : pageSize, size);
}

/** U-Boot's old format. Several images in one file, its type 4, start with their sizes, which a zero ends. */
function uImageKernel(file: Buffer): Buffer {
  const data = part(file, 64, part(file, 12, 4).readUInt32BE());
  if (file[30] !== 4) return data;
  let at = 0;
  while (numberAt(data, at) !== 0) at += 4;
  return part(data, at + 4, data.readUInt32BE());
}

/** A unified kernel image is an EFI program that has the kernel as a section. */
function unifiedKernel(file: Buffer): Buffer | undefined {
  const header = numberAt(file, 60);
  if (!hasAt(file, header, 'PE\0\0')) return undefined;
  const table = header + 24 + (numberAt(file, header + 20) & 0xffff);
  for (let index = 0; index < numberAt(file, header + 4) >>> 16; index++) {
    const at = table + 40 * index;
    if (hasAt(file, at, '.linux\0')) return part(file, numberAt(file, at + 20), numberAt(file, at + 8));
  }
  return undefined;
}

/** A package is an `ar` archive: each member has a header of 60 bytes, and is padded to an even length. */
function packagedFiles(file: Buffer): Buffer {
  for (let at = 8; at < file.length;) {
    const size = Number(
      part(file, at + 48, 10)
        .toString('latin1')
        .match(/^\d+/),
    );
    if (hasAt(file, at, 'data.tar')) return part(file, at + 60, size);
    at += 60 + size + (size % 2);
  }
  throw new Error('it is an archive, but no Debian package');
}

function archivedKernel(file: Buffer): Buffer {
  const { output } = pipeThrough(commonTool('tar'), ['-xOf', '-', '--wildcards', '*/vmlinuz*'], file);
  if (output.length > 0) return output;
  throw new Error("it holds no vmlinuz (from 6.19 on, Debian's is in the package linux-binary-*)");
}

const XZ = commonTool('xz', { apt: 'xz-utils' });

const WRAPPERS = [
  { offset: 0, magic: '\x1f\x8b', unwrap: gunzip },
  { offset: 0, magic: '\x02\x21\x4c\x18', unwrap: decompressWith(commonTool('lz4')) },
  { offset: 0, magic: '\x04\x22\x4d\x18', unwrap: decompressWith(commonTool('lz4')) },
  { offset: 0, magic: '\x28\xb5\x2f\xfd', unwrap: decompressWith(commonTool('zstd')) },
  { offset: 0, magic: '\xfd7zXZ\0', unwrap: decompressWith(XZ) },
  { offset: 0, magic: '\x5d\0\0', unwrap: decompressWith(XZ) },
  { offset: 0, magic: 'BZh', unwrap: decompressWith(commonTool('bzip2')) },
  { offset: 0, magic: '\x89LZO', unwrap: decompressWith(commonTool('lzop')) },
  { offset: 0, magic: '\x27\x05\x19\x56', unwrap: uImageKernel },
  { offset: 4, magic: 'zimg', unwrap: zbootPayload },
  { offset: 0, magic: 'MZ', unwrap: unifiedKernel },
  { offset: 0, magic: 'ANDROID!', unwrap: androidKernel },
  { offset: 0, magic: '!<arch>\n', unwrap: packagedFiles },
  { offset: 257, magic: 'ustar', unwrap: archivedKernel },
];

/** What is inside the file, or `undefined` if it is no wrapper that we know. */
export function unwrapOnce(file: Buffer): Buffer | undefined {
  return WRAPPERS.find(({ offset, magic }) => hasAt(file, offset, magic))?.unwrap(file);
}
