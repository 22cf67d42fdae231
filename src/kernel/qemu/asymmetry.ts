import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import { type DebugStub, PC } from './debug-stub.js';

/** `mrs xN, ID_AA64PFR0_EL1`, with N in the low five bits. */
const READ_FEATURES = 0xd5380400;
const REGISTER_BITS = 0x1f;
const ZERO_REGISTER = 31;
const INSTRUCTION_BYTES = 4;

/** `ubfm xN, xM, #from, #to`, of which `ubfx` is a form, without those four fields. */
const EXTRACT_BITS = 0xd3400000;

const EL0_BITS = 4;
const EL0_FIELD = 0xfn;
const EL0_64_BIT_ONLY = 1n;

/** The address of each instruction that asks a CPU for its features, and the register that gets the answer. */
export type FeatureReads = ReadonlyMap<bigint, number>;

/** Whether the instruction replaces the register by one of its fields above EL0's. */
function keepsOtherField(instruction: number, register: number): boolean {
  const [from, to] = [(instruction >> 16) & 0x3f, (instruction >> 10) & 0x3f];
  const operands = (from << 16) | (to << 10) | (register << 5) | register;
  return instruction === EXTRACT_BITS + operands && from >= EL0_BITS && to >= from;
}

/** The same, by offset in the image. Each breakpoint slows all code, so reads that cannot see EL0 are left out. */
export function findFeatureReads(image: Buffer): [offset: number, register: number][] {
  const reads: [number, number][] = [];
  for (let offset = 0; offset + INSTRUCTION_BYTES <= image.length; offset += INSTRUCTION_BYTES) {
    const instruction = image.readUInt32LE(offset);
    const register = instruction & REGISTER_BITS;
    if (instruction - register !== READ_FEATURES || register === ZERO_REGISTER) continue;
    const next = offset + INSTRUCTION_BYTES;
    const isBlind =
      next + INSTRUCTION_BYTES <= image.length && keepsOtherField(image.readUInt32LE(next), register);
    if (!isBlind) reads.push([offset, register]);
  }
  return reads;
}

/** QEMU's CPUs are all alike. This answers in their place whenever the kernel asks one what it can run. */
export class Asymmetry {
  #only64 = CpuSet.EMPTY;
  #answered = CpuSet.EMPTY;
  #trueFeatures: bigint | undefined;

  constructor(
    private readonly stub: DebugStub,
    private readonly reads: FeatureReads,
  ) {}

  /** Chooses the CPUs that deny AArch32. A uniform machine runs without breakpoints. */
  async impose(only64: CpuSet): Promise<void> {
    if (only64.isEmpty !== this.#only64.isEmpty) {
      for (const address of this.reads.keys()) await this.stub.setBreakpoint(address, !only64.isEmpty);
    }
    this.#only64 = only64;
  }

  /** Whether this CPU denies AArch32. */
  denies(cpu: number): boolean {
    return this.#only64.has(cpu);
  }

  /** If the CPU has stopped at a read of its features, does the read for it. */
  async answer(cpu: number): Promise<void> {
    await this.stub.select(cpu);
    const address = await this.stub.readRegister(PC);
    const register = this.reads.get(address);
    if (register === undefined) return;
    this.#trueFeatures ??= await this.#execute(cpu, address, register);
    const denied = (this.#trueFeatures & ~EL0_FIELD) | EL0_64_BIT_ONLY;
    await this.stub.writeRegister(register, this.#only64.has(cpu) ? denied : this.#trueFeatures);
    await this.stub.writeRegister(PC, address + BigInt(INSTRUCTION_BYTES));
    this.#answered = this.#answered.with(cpu);
  }

  /** Starts afresh with a scenario. The CPUs that are online by then were verified when they booted. */
  resetTo(online: CpuSet): void {
    this.#answered = online;
  }

  /** Rests on what the debugger saw, not on what the kernel makes of it, which is the matter under test. */
  verify(online: CpuSet): void {
    const missed = online.and(this.#only64).minus(this.#answered);
    if (missed.isEmpty) return;
    throw new EngineError(
      `the asymmetry did not take hold: CPU ${missed.toString()} came online without stopping at a read of ` +
        'ID_AA64PFR0_EL1. The kernel must run at the same address on every boot, as it does with nokaslr.',
    );
  }

  async #execute(cpu: number, address: bigint, register: number): Promise<bigint> {
    // A step can end before the instruction has run.
    do await this.stub.step(cpu);
    while ((await this.stub.readRegister(PC)) === address);
    return this.stub.readRegister(register);
  }
}
