// What no system call can ask for, staged through the debugger at the entry of the kernel's own functions.
import { kernelParameters } from '../../scenario/topology.js';
import type { Guest } from '../agent/guest.js';
import { LINK_REGISTER, PC } from '../qemu/debug-stub.js';
import { type Detour, returnAtOnce } from '../qemu/detours.js';
import type { VirtualMachine } from '../qemu/virtual-machine.js';

const FUNCTIONS = {
  fault: ['arch_setup_new_exec', 'alloc_cpumask_var_node'],
  during: ['begin_new_exec', 'msleep'],
  impatience: ['__cpu_up', 'wait_for_completion_timeout'],
  haste: ['ftrace_init'],
} as const;

type Trick = keyof typeof FUNCTIONS;

/** The address of each function that a kernel has, in hex. */
export type Symbols = Readonly<Record<string, string>>;

/** Longer than a CPU takes to go offline, so that the task sleeps through that. */
const HOLD_MS = 200n;

/** The kernel's 5 s become 200 ms, in which the guest runs 200 million instructions. */
const IMPATIENCE = 25n;

export async function findSymbols(guest: Guest): Promise<Symbols> {
  const { words } = await guest.ask('symbols', ` ${Object.values(FUNCTIONS).flat().join(' ')} `);
  const fields = words.map((line) => line.split(' '));
  return Object.fromEntries(fields.map(([address = '', , name = '']) => [name, address]));
}

export function canStage(symbols: Symbols, trick: Trick): boolean {
  return FUNCTIONS[trick].every((name) => /[1-9a-f]/.test(symbols[name] ?? ''));
}

function addressesFor(symbols: Symbols, trick: Trick): bigint[] {
  return FUNCTIONS[trick].map((name) => BigInt(`0x${symbols[name]}`));
}

/**
 * Where ftrace_init() is, if a boot can do without it. It patches the entry of every function, which is a quarter of
 * a distribution's boot, and an entry that is not patched does nothing.
 */
export function needlessFtraceInit(symbols: Symbols, cmdline: string): bigint | undefined {
  const mayTrace = kernelParameters(cmdline).some(({ name }) => /trace|kprobe/.test(name));
  return mayTrace || !canStage(symbols, 'haste') ? undefined : addressesFor(symbols, 'haste')[0];
}

export class Staging {
  constructor(
    private readonly vm: VirtualMachine,
    readonly symbols: Symbols,
  ) {}

  /** Fails the first cpumask that the execve allocates to apply the policy. Also tells whether there was one. */
  async failAllocation<T>(execve: () => Promise<T>): Promise<[T, boolean]> {
    const { stub } = this.vm;
    let hasFailed = false;
    const fail = async (): Promise<void> => {
      // As the allocator does, it leaves a null mask and returns false.
      await stub.writeLong(await stub.readRegister(0), 0n);
      await stub.writeRegister(0, 0n);
      await returnAtOnce(stub);
      hasFailed = true;
    };
    return [await this.#inside('fault', fail, execve), hasFailed];
  }

  /**
   * Puts a task to sleep just after its execve has passed the last check.
   * @param execve Can ask whether the task is held, and must release it.
   */
  holdExecve<T>(execve: (hold: { isHeld: () => boolean; release: () => void }) => Promise<T>): Promise<T> {
    const { stub, detours } = this.vm;
    const [entry, msleep] = this.#addresses('during');
    let call: { argument: bigint; caller: bigint } | undefined;
    let isReleased = false;
    const sleep = async (): Promise<void> => {
      call ??= { argument: await stub.readRegister(0), caller: await stub.readRegister(LINK_REGISTER) };
      await stub.writeRegister(0, isReleased ? call.argument : HOLD_MS);
      await stub.writeRegister(LINK_REGISTER, isReleased ? call.caller : entry);
      if (isReleased) return;
      await stub.writeRegister(PC, msleep);
      await detours.add(entry, sleep);
    };
    const hold = { isHeld: () => call !== undefined, release: () => void (isReleased = true) };
    return this.#with(entry, sleep, () => execve(hold));
  }

  /** Cuts short the wait for a CPU that the kernel refuses, which otherwise passes in real time. */
  impatiently<T>(online: () => Promise<T>): Promise<T> {
    if (!canStage(this.symbols, 'impatience')) return online();
    const { stub } = this.vm;
    const shorten = async (): Promise<void> =>
      stub.writeRegister(1, (await stub.readRegister(1)) / IMPATIENCE);
    return this.#inside('impatience', shorten, online);
  }

  #addresses(trick: Trick): [bigint, bigint] {
    return addressesFor(this.symbols, trick) as [bigint, bigint];
  }

  /** Takes the detour at the first call of the trick's second function after a call of its first. */
  #inside<T>(trick: Trick, detour: Detour, work: () => Promise<T>): Promise<T> {
    const [outer, inner] = this.#addresses(trick);
    return this.#with(outer, () => this.vm.detours.add(inner, detour), work);
  }

  /** After an error the machine is discarded, with its breakpoints. */
  async #with<T>(address: bigint, detour: Detour, work: () => Promise<T>): Promise<T> {
    const { vm } = this;
    await vm.pause();
    await vm.detours.add(address, detour);
    vm.resume();
    const outcome = await work();
    await vm.pause();
    await vm.detours.clear();
    vm.resume();
    return outcome;
  }
}
