import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { GCC_32, GCC_64 } from '#src/kernel/host/tools.js';

/** Builds a static program in a project's folder. A warning is an error. */
export async function build(place, source, name, bits = 64) {
  const args = ['-Wall', '-Werror', '-static', '-s', '-o', name, source];
  const [compiler, ...own] = (bits === 64 ? GCC_64 : GCC_32).command.split(' ');
  await promisify(execFile)(compiler, [...own, ...args], { cwd: place.folder });
}
