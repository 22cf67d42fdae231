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

/**
 * Saves and restores a machine, which must be paused. A snapshot is the length of a disk, the disk on which QEMU
 * keeps the state of the CPUs and devices, and the memory. The guest never sees that disk.
 */
export class Snapshots {
  #hasDisk = false;
  #extents: Buffer = Buffer.alloc(0);

  /** @param folder QEMU's working folder. */
  constructor(
    private readonly stub: DebugStub,
    private readonly memory: GuestMemory,
    private readonly folder: string,
  ) {}

  async save(): Promise<Buffer> {
    await requireTool(QEMU_IMG);
    await this.#changeDisk((path) =>
      withScratch(undefined, (scratch) =>
        runTool(scratch, QEMU_IMG.command, ['create', '-f', 'qcow2', path, '1M']),
      ),
    );
    await this.#command(`savevm ${TAG}`);
    const disk = await readFile(join(this.folder, DISK));
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32LE(disk.length);
    return Buffer.concat([length, disk, await this.memory.readExtents()]);
  }

  async hold(snapshot: Buffer): Promise<void> {
    const diskEnd = LENGTH_BYTES + snapshot.readUInt32LE();
    await this.#changeDisk((path) => writeFile(path, snapshot.subarray(LENGTH_BYTES, diskEnd)));
    this.#extents = snapshot.subarray(diskEnd);
  }

  /** Goes back to the snapshot that it holds. */
  async restore(): Promise<void> {
    await this.#command(`loadvm ${TAG}`);
    await this.memory.writeExtents(this.#extents).catch(blameScratch);
  }

  async #changeDisk(provide: (path: string) => Promise<unknown>): Promise<void> {
    // A QEMU that refused this would save the memory too, which is only slower.
    if (!this.#hasDisk) await this.stub.monitor('migrate_set_capability x-ignore-shared on');
    else await this.#command(`drive_del ${DRIVE}`);
    this.#hasDisk = false;
    await rm(join(this.folder, DISK), { force: true });
    await provide(join(this.folder, DISK));
    await this.#command(`drive_add 0 if=none,id=${DRIVE},format=qcow2,cache=unsafe,file=${DISK}`);
    this.#hasDisk = true;
  }

  /** The monitor tells of failure only by printing something. */
  async #command(command: string): Promise<void> {
    const output = await this.stub.monitor(command);
    const isComplaint = (line: string): boolean => !/^(OK|warning: .*)?$/.test(line);
    if (output.split(/\r?\n/).some(isComplaint))
      throw new EngineError(`QEMU failed at "${command}": ${output}`);
  }
}
