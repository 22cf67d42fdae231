import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { buildTree } from '#src/kernel/image/tree.js';
import { project } from '../../support/cli.js';
const kernelTree = () => '/tmp/team/tree';

const COMPILERS = { 64: 'aarch64-linux-gnu-gcc', 32: 'arm-linux-gnueabihf-gcc' };

/** Builds a static program in a project's folder. A warning is an error. */
export async function build(place, source, name, bits = 64) {
  const args = ['-Wall', '-Werror', '-static', '-s', '-o', name, source];
  await promisify(execFile)(COMPILERS[bits], args, { cwd: place.folder });
}

let kernel;

/** An engine for the image of the built tree, which boots in a fraction of the time of Debian's. */
export function quickKernel() {
  const save = async () => {
    const { bytes } = await buildTree(await kernelTree(), {});
    return `kernel:${project({ Image: bytes }).path('Image')}`;
  };
  return (kernel ??= process.env.ASYM32_TEST_KERNEL ?? save());
}
