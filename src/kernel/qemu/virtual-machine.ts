import { tmpdir } from 'node:os';
import type { Duplex } from 'node:stream';
import { EngineError, UntestableKernel } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { Guest } from '../agent/guest.js';
import { Scratch } from '../host/scratch.js';
import { QEMU } from '../host/tools.js';
import { Asymmetry, type FeatureReads } from './asymmetry.js';
import { DebugStub, PC } from './debug-stub.js';
import { Detours } from './detours.js';
import { GuestMemory } from './guest-memory.js';
import {
  bootArguments,
  CONSOLE_FD,
  DEBUGGER_FD,
  FILES,
  type Hardware,
  hardwareArguments,
  MONITOR_FD,
  megabytesFor,
} from './hardware.js';
import { keepAwake } from './keep-awake.js';
import { allowSeconds } from './patience.js';
import { Snapshots } from './snapshots.js';

/** A kernel also waits for each CPU that does not come up. */
const BOOT_SECONDS = 180;
const SECONDS_FOR_EACH_CPU = 5;

const SHUT_DOWN = 'the kernel shut the machine down';

export interface Blueprint extends Hardware {
  readonly initramfs: Buffer;
  readonly reads: FeatureReads;
  /** Left out for a machine that is only to be restored: loading a kernel takes time. */
  readonly commandLine?: string;
  /** Sees the console first, and gives what it leaves of each chunk. */
  readonly tap?: (chunk: string) => string;
}

/** One QEMU process. It starts paused, and ends when the signal aborts if not before. */
export class VirtualMachine {
  readonly guest: Guest;
  readonly stub: DebugStub;
  readonly asymmetry: Asymmetry;
  readonly detours: Detours;
  readonly snapshots: Snapshots;
  readonly cpus: number;
  /** Whether QEMU was given a kernel, and not only snapshots. */
  readonly boots: boolean;
  /** Every limit on its time is this many times that of a plain build. */
  readonly slowdown: number;

  readonly #pid: number | undefined;
  readonly #exited: Promise<void>;
  #running: Promise<void> | undefined;
  #isPausing = false;
  #hasEnded = false;

  static async create(blueprint: Blueprint, signal: AbortSignal): Promise<VirtualMachine> {
    const scratch = new Scratch();
    let memory: GuestMemory | undefined;
    try {
      const bytes = megabytesFor(blueprint) * 2 ** 20;
      memory = await GuestMemory.create(bytes, blueprint.image.footprint, scratch.folder);
      if (blueprint.commandLine !== undefined) {
        await scratch.write(FILES.kernel, blueprint.image.bytes);
        await scratch.write(FILES.initramfs, blueprint.initramfs);
      }
      signal.throwIfAborted();
      const machine = new VirtualMachine(blueprint, scratch, memory, signal);
      await machine.stub.greet();
      return machine;
    } catch (error) {
      scratch.dispose();
      memory?.close();
      throw error instanceof EngineError ? error : new EngineError(`cannot start QEMU: ${messageOf(error)}`);
    }
  }

  private constructor(
    blueprint: Blueprint,
    private readonly scratch: Scratch,
    readonly memory: GuestMemory,
    signal: AbortSignal,
  ) {
    const { cpus, commandLine, reads, tap } = blueprint;
    const args = [...hardwareArguments(blueprint), ...(commandLine ? bootArguments(commandLine) : [])];
    const qemu = scratch.start(QEMU.command, args, [
      'ignore',
      'ignore',
      'pipe',
      'pipe',
      'pipe',
      'pipe',
      memory.file.fd,
    ]);
    // A broken socket means that QEMU is ending, and its exit tells why.
    const link = (descriptor: number): Duplex =>
      (qemu.stdio[descriptor] as Duplex).on('error', () => undefined);
    this.guest = new Guest(link(CONSOLE_FD), tap);
    this.#pid = qemu.pid;
    this.stub = new DebugStub(link(DEBUGGER_FD));
    this.asymmetry = new Asymmetry(this.stub, reads);
    this.detours = new Detours(this.stub);
    this.snapshots = new Snapshots(this.stub, memory, scratch.folder);
    this.cpus = cpus;
    this.slowdown = blueprint.image.overhead.time;
    this.boots = commandLine !== undefined;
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
        this.abandon(this.guest.crash ?? explainExit(code, killedBy));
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

  /** Runs a new machine until its init is ready. */
  async start(): Promise<void> {
    const seconds = (BOOT_SECONDS + SECONDS_FOR_EACH_CPU * this.cpus) * this.slowdown;
    const cancel = this.allowSeconds(seconds, () => this.refuse(`init has not started after ${seconds} s`));
    this.resume();
    try {
      await this.guest.started();
    } catch (error) {
      const isKernels = error instanceof EngineError && (this.guest.crash ?? error.message === SHUT_DOWN);
      throw isKernels ? new UntestableKernel(error.message, error.output) : error;
    } finally {
      cancel();
    }
  }

  /** Calls `expire` once QEMU has had this long, unless the function that it gives is called first. */
  allowSeconds(seconds: number, expire: () => void): () => void {
    return allowSeconds(this.#pid, seconds, expire);
  }

  /** Gives up on a boot. */
  refuse(reason: string): void {
    this.abandon(new UntestableKernel(`the kernel does not boot: ${reason}`, this.guest.lastLines()));
  }

  /** Ends QEMU, and fails with this reason all that waits for it. */
  abandon(reason: string | EngineError): void {
    const error = typeof reason === 'string' ? new EngineError(reason, this.guest.lastLines()) : reason;
    this.#hasEnded = true;
    this.guest.fail(error);
    this.stub.fail(error);
    this.scratch.dispose();
    this.memory.close();
  }

  close(): Promise<void> {
    this.abandon('the engine was closed');
    return this.#exited;
  }

  async #serve(cpu: number): Promise<void> {
    await this.asymmetry.answer(cpu);
    if (!this.detours.isEmpty) await this.detours.take(await this.stub.readRegister(PC));
  }

  async #run(): Promise<void> {
    try {
      while (!this.#isPausing) {
        const cpu = await this.stub.run();
        if (!this.#isPausing) await this.#serve(cpu);
      }
    } catch (error) {
      this.abandon(messageOf(error));
    }
    this.#running = undefined;
    this.#isPausing = false;
  }
}

function explainExit(code: number | null, signal: string | null): string {
  if (signal === 'SIGBUS') return `the guest's memory found no room in /dev/shm or ${tmpdir()}`;
  if (signal !== null) return `QEMU was ended by ${signal}`;
  return code === 0 ? SHUT_DOWN : `QEMU exited with status ${code}`;
}
