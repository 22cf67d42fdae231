import { randomUUID } from 'node:crypto';
import { constants, type FileHandle, open, statfs, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { blameScratch } from '../host/scratch.js';

/** On a disk's file system, a guest's first write to each page costs many times as much. */
const SHARED_MEMORY = '/dev/shm';

/** Other guests want room there too, and a container may have only 64 MB. */
const SPARE_BYTES = 2 ** 30;

const BLOCK_BYTES = 2 ** 14;
const READ_BYTES = 2 ** 20;
const HEADER_BYTES = 8;
const ZEROS = Buffer.alloc(BLOCK_BYTES);

async function namelessFile(folder: string): Promise<FileHandle> {
  const path = join(folder, `asym32-${randomUUID()}`);
  const file = await open(path, constants.O_RDWR | constants.O_CREAT | constants.O_EXCL, 0o600);
  await unlink(path);
  return file;
}

async function inSharedMemory(bytes: number): Promise<FileHandle | undefined> {
  const { bavail, bsize } = await statfs(SHARED_MEMORY);
  return bavail * bsize >= bytes + SPARE_BYTES ? namelessFile(SHARED_MEMORY) : undefined;
}

/** A file without a name, which QEMU maps. We copy it several times faster than QEMU's own snapshots do. */
export class GuestMemory {
  private constructor(
    readonly file: FileHandle,
    private readonly bytes: number,
    private readonly kernelBytes: number,
  ) {}

  /**
   * @param kernelBytes The size of the kernel's image, which lies near the beginning.
   * @param folder Where the file lies if shared memory has no room.
   */
  static async create(bytes: number, kernelBytes: number, folder: string): Promise<GuestMemory> {
    const shared = await inSharedMemory(bytes).catch(() => undefined);
    return new GuestMemory(shared ?? (await namelessFile(folder).catch(blameScratch)), bytes, kernelBytes);
  }

  /** The kernel's image and each other part that is not zero, after its first block's number and its length. */
  async readExtents(): Promise<Buffer> {
    const chunk = Buffer.allocUnsafe(READ_BYTES);
    // Only the part that is written to takes memory.
    const extents = Buffer.allocUnsafe(this.bytes + HEADER_BYTES);
    let end = 0;
    let header: number | undefined;
    for (let offset = 0; offset < this.bytes; offset += READ_BYTES) {
      const { bytesRead } = await this.file.read(chunk, 0, READ_BYTES, offset);
      for (let at = 0; at < bytesRead; at += BLOCK_BYTES) {
        if (offset + at >= this.kernelBytes && ZEROS.compare(chunk, at, at + BLOCK_BYTES) === 0) {
          header = undefined;
          continue;
        }
        if (header === undefined) {
          header = end;
          extents.writeUInt32LE((offset + at) / BLOCK_BYTES, header);
          end += HEADER_BYTES;
        }
        end += chunk.copy(extents, end, at, at + BLOCK_BYTES);
        extents.writeUInt32LE(end - header - HEADER_BYTES, header + 4);
      }
    }
    return extents.subarray(0, end);
  }

  /** Makes the memory hold these extents, and zeros elsewhere. */
  async writeExtents(extents: Buffer): Promise<void> {
    // Writing over the image's pages costs far less than making them anew. Besides, ext4 writes a file that was cut to
    // nothing to the disk when it is closed.
    await this.file.truncate(this.kernelBytes);
    await this.file.truncate(this.bytes);
    for (let at = 0; at < extents.length;) {
      let position = extents.readUInt32LE(at) * BLOCK_BYTES;
      const end = at + HEADER_BYTES + extents.readUInt32LE(at + 4);
      for (at += HEADER_BYTES; at < end;) {
        const { bytesWritten } = await this.file.write(extents, at, end - at, position);
        at += bytesWritten;
        position += bytesWritten;
      }
    }
  }

  close(): void {
    void this.file.close().catch(() => undefined);
  }
}
