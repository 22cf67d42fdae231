import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const COMPILERS = { 64: 'aarch64-linux-gnu-gcc', 32: 'arm-linux-gnueabihf-gcc' };

/** Builds a static program in a project's folder. A warning is an error. */
export async function build(place, source, name, bits = 64) {
  const args = ['-Wall', '-Werror', '-static', '-s', '-o', name, source];
  await promisify(execFile)(COMPILERS[bits], args, { cwd: place.folder });
}
