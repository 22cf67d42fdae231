import { type DebugStub, LINK_REGISTER, PC } from './debug-stub.js';

/** Runs with the machine stopped, and the CPU that has reached the address selected. */
export type Detour = () => Promise<void>;

/** From the entry of a function. */
export async function returnAtOnce(stub: DebugStub): Promise<void> {
  await stub.writeRegister(PC, await stub.readRegister(LINK_REGISTER));
}

/** Breakpoints that each take one CPU off its way, once. All but `isEmpty` need the machine stopped. */
export class Detours {
  readonly #byAddress = new Map<bigint, Detour>();

  constructor(private readonly stub: DebugStub) {}

  get isEmpty(): boolean {
    return this.#byAddress.size === 0;
  }

  async add(address: bigint, detour: Detour): Promise<void> {
    this.#byAddress.set(address, detour);
    await this.stub.setBreakpoint(address, true);
  }

  /** Takes the detour at this address, if there is one. */
  async take(address: bigint): Promise<void> {
    const detour = this.#byAddress.get(address);
    if (!detour) return;
    await this.#remove(address);
    await detour();
  }

  async clear(): Promise<void> {
    for (const address of this.#byAddress.keys()) await this.#remove(address);
  }

  async #remove(address: bigint): Promise<void> {
    this.#byAddress.delete(address);
    await this.stub.setBreakpoint(address, false);
  }
}
