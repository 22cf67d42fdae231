// The files that `boot` takes into the guest.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { code } from '../../support/suggest.js';
import { systemReason } from '../../support/system-reason.js';
import { UsageError } from '../../support/usage-error.js';
import { hasAt } from '../image/wrappers.js';

/** They are unpacked into the guest's memory. */
const MAX_BYTES = 2 ** 30;

const PT_INTERP = 3;
const EM_ARM = 40;
const EM_AARCH64 = 183;

export interface Payload {
  /** By the name that each has in the guest's folder. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** The program's own path in that folder comes first. */
  readonly argv: readonly string[];
}

function hasInterpreter(elf: Buffer, is64: boolean): boolean {
  const table = is64 ? Number(elf.readBigUInt64LE(32)) : elf.readUInt32LE(28);
  const [size, count] = [elf.readUInt16LE(is64 ? 54 : 42), elf.readUInt16LE(is64 ? 56 : 44)];
  const offsets = Array.from({ length: count }, (_, index) => table + index * size);
  return offsets.some((at) => at + 4 <= elf.length && elf.readUInt32LE(at) === PT_INTERP);
}

/** Why a guest with no other file could not run this one. */
function objection(file: Buffer): string | undefined {
  if (hasAt(file, 0, '#!')) return 'it is a script, and the machine has no shell';
  if (file.length < 64 || !hasAt(file, 0, '\x7fELF')) return 'it is not an ELF program';
  if (![EM_ARM, EM_AARCH64].includes(file.readUInt16LE(18)))
    return 'it is not built for little-endian Arm; use aarch64-linux-gnu-gcc or arm-linux-gnueabihf-gcc';
  if (hasInterpreter(file, file[4] === 2))
    return 'it is linked dynamically, and the machine has no libraries; link it with -static';
  return undefined;
}

function readInput(path: string, room: number): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a plain file');
    if (stats.size > room) throw new Error('the program and its copies may have 1 GB in all');
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${systemReason(error)}`);
  }
}

/** @throws UsageError Before anything is booted, for a file that cannot be read or a program that could not run. */
export function readPayload(program: string, args: readonly string[], copies: readonly string[]): Payload {
  const files = new Map<string, Buffer>();
  let room = MAX_BYTES;
  for (const path of [program, ...copies]) {
    const [name, content] = [basename(path), readInput(path, room)];
    const problem = files.size === 0 ? objection(content) : undefined;
    if (problem) throw new UsageError(`cannot run ${path}: ${problem}`);
    if (files.get(name)?.equals(content) === false)
      throw new UsageError(`two files are named ${code(name)}, and all go into one folder`);
    files.set(name, content);
    room -= content.length;
  }
  return { files, argv: [`./${basename(program)}`, ...args] };
}
