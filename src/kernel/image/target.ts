import { statSync } from 'node:fs';
import { EngineError } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { QEMU, requireTool } from '../host/tools.js';
import { describeCheckout } from './checkout.js';
import { fetchDebianKernel, isDebianVersion } from './debian.js';
import { type KernelImage, readKernelImage } from './kernel-image.js';
import { buildTree } from './tree.js';

interface Obtained {
  readonly image: KernelImage;
  /** What else a report should say of where it came from. */
  readonly origin?: Readonly<Record<string, string>>;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** @param target What follows `kernel:`. A file or folder with the name of a series is written `./6.12`. */
export async function obtainImage(target: string, options: OpenOptions): Promise<Obtained> {
  const isTree = !isDebianVersion(target) && isFolder(target);
  if (!isTree && options.kconfig?.length)
    options.onProgress?.(`--kconfig does not apply to kernel:${target}, which is built already`);
  if (!isTree && !isDebianVersion(target)) {
    if (/^v?\d+(\.\d+)*$/.test(target) && !statSync(target, { throwIfNoEntry: false }))
      throw new EngineError(
        `there is no kernel:${target}. Name a series, as in kernel:6.12: see asym32 kernel list.`,
      );
    return { image: await readKernelImage(target) };
  }
  // Nothing is downloaded or built for a host that could not run it.
  await requireTool(QEMU);
  if (!isTree) return { image: await readKernelImage(await fetchDebianKernel(target, options)) };
  const origin = await describeCheckout(target);
  const image = await buildTree(target, options);
  return { image, origin: { ...origin, ...image.details } };
}
