import { EngineError } from '../../engine/engine-error.js';
import { PC } from './debug-stub.js';
import { FILES } from './hardware.js';
import type { VirtualMachine } from './virtual-machine.js';

const ATTEMPTS = 50;

function addressIn(output: string, pattern: RegExp): bigint | undefined {
  const digits = pattern.exec(output)?.[1];
  return digits === undefined ? undefined : BigInt(`0x${digits}`);
}

/**
 * The virtual address of the image's first byte, in a machine that has booted. An idle CPU stands in the kernel's
 * text, and its physical address there, less the address at which QEMU loaded the image, is its offset in the image.
 */
export async function findLinkAddress(machine: VirtualMachine, imageSize: number): Promise<bigint> {
  const { stub, guest } = machine;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await machine.pause();
    await stub.select(0);
    const pc = await stub.readRegister(PC);
    const loaded = addressIn(
      await stub.monitor('info roms'),
      new RegExp(`addr=(\\w+) .*name="${FILES.kernel}"`),
    );
    const physical = addressIn(await stub.monitor(`gva2gpa 0x${pc.toString(16)}`), /gpa: 0x(\w+)/);
    machine.resume();
    const offset = physical === undefined || loaded === undefined ? -1n : physical - loaded;
    const isKernelAddress = pc >> 63n === 1n;
    if (isKernelAddress && offset >= 0n && offset < imageSize) return pc - offset;
    // The CPU was caught elsewhere. A request lets the machine move on.
    await guest.ask('open', '/');
  }
  throw new EngineError("cannot find the kernel's link address: CPU 0 was never seen inside the image");
}
