// The files that `boot` takes into the guest.
import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { code } from '../../support/suggest.js';
import { systemReason } from '../../support/system-reason.js';
import { UsageError } from '../../support/usage-error.js';
import { whyNotRunnable } from '../image/elf.js';

/** They are unpacked into the guest's memory. */
const MAX_BYTES = 2 ** 30;

export interface Payload {
  /** By the name that each has in the guest's folder. */
  readonly files: ReadonlyMap<string, Buffer>;
  /** The program's own path in that folder comes first. */
  readonly argv: readonly string[];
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
    const problem = files.size === 0 ? whyNotRunnable(content) : undefined;
    if (problem) throw new UsageError(`cannot run ${path}: ${problem}`);
    if (files.get(name)?.equals(content) === false)
      throw new UsageError(`two files are named ${code(name)}, and all go into one folder`);
    files.set(name, content);
    room -= content.length;
  }
  return { files, argv: [`./${basename(program)}`, ...args] };
}
