import { hasAt } from './wrappers.js';

const PT_INTERP = 3;
const EM_ARM = 40;
const EM_AARCH64 = 183;

function hasInterpreter(elf: Buffer, is64: boolean): boolean {
  const table = is64 ? Number(elf.readBigUInt64LE(32)) : elf.readUInt32LE(28);
  const [size, count] = [elf.readUInt16LE(is64 ? 54 : 42), elf.readUInt16LE(is64 ? 56 : 44)];
  const offsets = Array.from({ length: count }, (_, index) => table + index * size);
  return offsets.some((at) => at + 4 <= elf.length && elf.readUInt32LE(at) === PT_INTERP);
}

/** Why a guest with no other file could not run this one. */
export function whyNotRunnable(file: Buffer): string | undefined {
  if (hasAt(file, 0, '#!')) return 'it is a script, and the machine has no shell';
  if (file.length < 64 || !hasAt(file, 0, '\x7fELF')) return 'it is not an ELF program';
  if (![EM_ARM, EM_AARCH64].includes(file.readUInt16LE(18)))
    return 'it is not built for little-endian Arm; use aarch64-linux-gnu-gcc or arm-linux-gnueabihf-gcc';
  if (hasInterpreter(file, file[4] === 2))
    return 'it is linked dynamically, and the machine has no libraries; link it with -static';
  return undefined;
}
