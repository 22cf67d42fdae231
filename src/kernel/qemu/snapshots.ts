import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import { blameScratch, withScratch } from '../host/scratch.js';
import { QEMU_IMG, requireTool, runTool } from '../host/tools.js';
import type { DebugStub } from './debug-stub.js';
import type { GuestMemory } from './guest-memory.js';

const DISK = 'snapshot.qcow2';
const DRIVE = 'snapshots';
const TAG = 'booted';
const LENGTH_BYTES = 4;

export interface Snapshot {
  /** On it QEMU keeps the state of the CPUs and devices. The guest never sees it. */
  readonly disk: Buffer;
  readonly memory: Buffer;
}

/** In pieces, since joining them would copy them. */
export function encodeSnapshot({ disk, memory }: Snapshot): Buffer[] {
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(disk.length);
  return [length, disk, memory];
}

export function decodeSnapshot(bytes: Buffer): Snapshot {
  const diskEnd = LENGTH_BYTES + bytes.readUInt32LE();
  return { disk: bytes.subarray(LENGTH_BYTES, diskEnd), memory: bytes.subarray(diskEnd) };
}

let emptyDisk: Buffer | undefined;

async function makeEmptyDisk(): Promise<Buffer> {
  await requireTool(QEMU_IMG);
  return withScratch(undefined, async (scratch) => {
    await runTool(scratch, QEMU_IMG.command, ['create', '-f', 'qcow2', DISK, '1M']);
    return readFile(join(scratch.folder, DISK));
  });
}

/** Saves and restores a machine, which must be paused. */
export class Snapshots {
  /** What the drive held when it was added. */
  #disk: Buffer | undefined;

  /** @param folder QEMU's working folder. */
  constructor(
    private readonly stub: DebugStub,
    private readonly memory: GuestMemory,
    private readonly folder: string,
  ) {}

  async save(): Promise<Snapshot> {
    await this.#changeDisk((emptyDisk ??= await makeEmptyDisk()));
    await this.#command(`savevm ${TAG}`);
    return { disk: await readFile(join(this.folder, DISK)), memory: await this.memory.readExtents() };
  }

  async restore({ disk, memory }: Snapshot): Promise<void> {
    if (disk !== this.#disk) await this.#changeDisk(disk);
    await this.#command(`loadvm ${TAG}`);
    await this.memory.writeExtents(memory).catch(blameScratch);
  }

  async #changeDisk(disk: Buffer): Promise<void> {
    // A QEMU that refused this would save the memory too, which is only slower.
    if (!this.#disk) await this.stub.monitor('migrate_set_capability x-ignore-shared on');
    else await this.#command(`drive_del ${DRIVE}`);
    this.#disk = undefined;
    await rm(join(this.folder, DISK), { force: true });
    await writeFile(join(this.folder, DISK), disk).catch(blameScratch);
    await this.#command(`drive_add 0 if=none,id=${DRIVE},format=qcow2,cache=unsafe,file=${DISK}`);
    this.#disk = disk;
  }

  /** The monitor tells of failure only by printing something. */
  async #command(command: string): Promise<void> {
    const output = await this.stub.monitor(command);
    const isComplaint = (line: string): boolean => !/^(OK|warning: .*)?$/.test(line);
    if (output.split(/\r?\n/).some(isComplaint))
      throw new EngineError(`QEMU failed at "${command}": ${output}`);
  }
}
