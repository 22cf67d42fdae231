import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError, KernelCrash, UntestableKernel } from '../../engine/engine-error.js';
import {
  type Capabilities,
  type Engine,
  isSkip,
  type Machine,
  type OpenOptions,
  type Skip,
} from '../../engine/engine.js';
import { type Edition, editionOfRelease } from '../../scenario/editions.js';
import type { Topology } from '../../scenario/topology.js';
import { messageOf } from '../../support/message-of.js';
import { skipForCgroup } from '../agent/player.js';
import { Booter } from './booter.js';
import { SHORTCUTS, skipForIgnored, sortParameters } from './command-line.js';
import { KernelMachine } from './kernel-machine.js';
import { commandLineOn, type Kernel, obtainKernel } from './kernel.js';
import { needlessFtraceInit } from './staging.js';

class KernelEngine implements Engine {
  readonly name = 'kernel';
  readonly version: string;
  readonly edition: Edition;
  readonly capabilities: Capabilities;
  readonly details: Readonly<Record<string, string>>;
  readonly slowdown: number;

  readonly #booter: Booter;

  constructor(
    private readonly kernel: Kernel,
    private readonly options: OpenOptions,
  ) {
    this.version = kernel.release;
    this.edition = editionOfRelease(kernel.release);
    this.capabilities = kernel.capabilities;
    this.details = kernel.details;
    this.slowdown = kernel.image.overhead.time;
    this.#booter = new Booter(kernel.identity, options);
  }

  async boot({ cpus, aarch32, cmdline, cgroup }: Topology): Promise<Machine | Skip> {
    const { builtIn, capabilities, image, symbols } = this.kernel;
    const commandLine = commandLineOn(this.kernel, cpus, `${SHORTCUTS} ${cmdline}`);
    if (typeof commandLine !== 'string') return commandLine;
    if (capabilities.cgroups?.includes(cgroup) === false) return skipForCgroup(cgroup);
    const ignored = skipForIgnored(image.bytes, cmdline);
    if (ignored) return ignored;
    const { setAside } = sortParameters(cmdline);
    if (setAside.length > 0)
      this.options.onNote?.(`Set aside from the command line, as the device's own: ${setAside.join(' ')}`);
    const only64 = CpuSet.range(0, cpus - 1).minus(CpuSet.parse(aarch32));
    const skippedCall = needlessFtraceInit(symbols, `${builtIn} ${cmdline}`);

    try {
      const vm = await this.#booter.boot({ ...this.kernel, commandLine, cpus, only64, skippedCall });
      const machine = await KernelMachine.on(vm, cgroup, this.kernel);
      if (isSkip(machine)) return machine;
      return { apply: (action) => machine.apply(action).catch((error: unknown) => this.#fail(error)) };
    } catch (error) {
      // There is no event yet to list a crash under.
      return this.#fail(
        error instanceof KernelCrash ? new UntestableKernel(error.message, error.output) : error,
      );
    }
  }

  close(): Promise<void> {
    return this.#booter.close();
  }

  lastOutput(): readonly string[] {
    return this.#booter.lastOutput();
  }

  /** After any error the guest is not to be trusted, and its last words belong in the report. */
  async #fail(error: unknown): Promise<never> {
    const isComplete = error instanceof EngineError && error.output.length > 0;
    const Kind = error instanceof UntestableKernel ? UntestableKernel : EngineError;
    const failure =
      isComplete || error instanceof KernelCrash ? error : new Kind(messageOf(error), this.lastOutput());
    await this.#booter.discard();
    throw failure;
  }
}

/**
 * Opens engines that all have the same kernel: it is fetched, read or built once, for the first of them.
 * @param target What follows `kernel:`.
 */
export function kernelOpener(target: string): (options: OpenOptions) => Promise<Engine> {
  let kernel: Kernel | undefined;
  return async (options) => new KernelEngine((kernel ??= await obtainKernel(target, options)), options);
}

export function openKernelEngine(target: string, options: OpenOptions): Promise<Engine> {
  return kernelOpener(target)(options);
}
