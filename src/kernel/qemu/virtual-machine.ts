import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { EngineError } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { Guest } from '../agent/guest.js';
import { Scratch } from '../host/scratch.js';
import { QEMU } from '../host/tools.js';
import type { KernelImage } from '../image/kernel-image.js';
import { Asymmetry, type FeatureReads } from './asymmetry.js';
import { DebugStub } from './debug-stub.js';
import { bootArguments, CONSOLE_FD, DEBUGGER_FD, FILES, hardwareArguments, MONITOR_FD } from './hardware.js';
import { keepAwake } from './keep-awake.js';
import { SnapshotDisk } from './snapshot-disk.js';

export interface Blueprint {
  readonly image: KernelImage;
  readonly initramfs: Buffer;
  readonly reads: FeatureReads;
  readonly cpus: number;
  /** Left out for a machine that is only to be restored: loading a kernel takes time. */
  readonly commandLine?: string;
}

/** One QEMU process. It starts paused, and ends when the signal aborts if not before. */
export class VirtualMachine {
  readonly guest: Guest;
  readonly stub: DebugStub;
  readonly asymmetry: Asymmetry;
  readonly disk: SnapshotDisk;
  readonly cpus: number;

  readonly #exited: Promise<void>;
  #running: Promise<void> | undefined;
  #isPausing = false;
  #hasEnded = false;

  static async create(blueprint: Blueprint, signal: AbortSignal): Promise<VirtualMachine> {
    const scratch = new Scratch();
    try {
      if (blueprint.commandLine !== undefined) {
        await writeFile(join(scratch.folder, FILES.kernel), blueprint.image.bytes);
        await writeFile(join(scratch.folder, FILES.initramfs), blueprint.initramfs);
      }
      signal.throwIfAborted();
      const machine = new VirtualMachine(blueprint, scratch, signal);
      await machine.stub.greet();
      return machine;
    } catch (error) {
      scratch.dispose();
      throw error instanceof EngineError ? error : new EngineError(`cannot start QEMU: ${messageOf(error)}`);
    }
  }

  private constructor(
    { image, cpus, commandLine, reads }: Blueprint,
    private readonly scratch: Scratch,
    signal: AbortSignal,
  ) {
    const args = [...hardwareArguments(image, cpus), ...(commandLine ? bootArguments(commandLine) : [])];
    const qemu = scratch.start(QEMU.command, args, ['ignore', 'ignore', 'pipe', 'pipe', 'pipe', 'pipe']);
    // A broken socket means that QEMU is ending, and its exit tells why.
    const link = (descriptor: number): Duplex =>
      (qemu.stdio[descriptor] as Duplex).on('error', () => undefined);
    this.guest = new Guest(link(CONSOLE_FD));
    this.stub = new DebugStub(link(DEBUGGER_FD));
    this.asymmetry = new Asymmetry(this.stub, reads);
    this.disk = new SnapshotDisk(this.stub, scratch.folder);
    this.cpus = cpus;
    keepAwake(link(MONITOR_FD));
    qemu.stderr
      ?.setEncoding('utf8')
      .on('data', (text: string) => this.guest.transcript.add(text.trimEnd().split('\n')));

    const close = (): void => void this.close();
    signal.addEventListener('abort', close);
    qemu.on('error', (error) => this.abandon(`cannot start QEMU: ${error.message}`));
    this.#exited = new Promise((resolve) => {
      qemu.on('close', (code, killedBy) => {
        signal.removeEventListener('abort', close);
        this.abandon(this.guest.transcript.panic ?? explainExit(code, killedBy));
        resolve();
      });
    });
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  resume(): void {
    this.#running ??= this.#run();
  }

  async pause(): Promise<void> {
    if (this.#running && !this.#isPausing) {
      this.#isPausing = true;
      this.stub.interrupt();
    }
    await this.#running;
  }

  /** Ends QEMU, and fails with this reason all that waits for it. */
  abandon(reason: string): void {
    const error = new EngineError(reason, this.guest.lastLines());
    this.#hasEnded = true;
    this.guest.fail(error);
    this.stub.fail(error);
    this.scratch.dispose();
  }

  close(): Promise<void> {
    this.abandon('the engine was closed');
    return this.#exited;
  }

  async #run(): Promise<void> {
    try {
      while (!this.#isPausing) {
        const cpu = await this.stub.run();
        if (!this.#isPausing) await this.asymmetry.answer(cpu);
      }
    } catch (error) {
      this.abandon(messageOf(error));
    }
    this.#running = undefined;
    this.#isPausing = false;
  }
}

function explainExit(code: number | null, signal: string | null): string {
  if (signal !== null) return `QEMU was ended by ${signal}`;
  return code === 0 ? 'the kernel shut the machine down' : `QEMU exited with status ${code}`;
}
