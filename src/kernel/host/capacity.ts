import { availableParallelism, freemem } from 'node:os';

/** A small machine's memory, QEMU's own, and the snapshot that we hold for it. */
const BYTES_FOR_A_GUEST = 768 * 2 ** 20;

/** A guest takes one core. In a container, the limit on its memory counts too. */
export function guestsThatFit(
  cores = availableParallelism(),
  bytes = Math.min(freemem(), process.constrainedMemory() || Infinity),
): number {
  return Math.max(1, Math.min(cores, Math.floor(bytes / BYTES_FOR_A_GUEST)));
}
