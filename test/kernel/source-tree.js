import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '#src/kernel/host/cache.js';
import { withDebianBuilds } from '#src/kernel/image/debian.js';
import { buildTree } from '#src/kernel/image/tree.js';

export const SERIES = process.env.ASYM32_TEST_SERIES ?? '7.3';

const SOURCES = join(cacheFolder(), 'test-sources');
const PACKAGE = `linux-source-${SERIES}`;

/** Debian's source, unpacked into the cache. It stays there, so that its build is reused too. */
export async function kernelTree() {
  const [tree, unpacking] = [join(SOURCES, PACKAGE), join(SOURCES, 'unpacking')];
  if (existsSync(tree)) return tree;
  rmSync(unpacking, { recursive: true, force: true });
  mkdirSync(unpacking, { recursive: true });
  writeFileSync(join(unpacking, 'source.deb'), await withDebianBuilds({}, (_, apt) => apt.download(PACKAGE)));
  const unpack = `dpkg-deb --fsys-tarfile source.deb | tar -xO ./usr/src/${PACKAGE}.tar.xz | xz -dT0 | tar -x`;
  execFileSync('bash', ['-o', 'pipefail', '-c', unpack], { cwd: unpacking });
  renameSync(join(unpacking, PACKAGE), tree);
  rmSync(unpacking, { recursive: true });
  return tree;
}

let built;

/** The `--engine` of that tree's kernel, which boots several times as fast as Debian's, unless one is given. */
export function quickKernel() {
  built ??= (async () => {
    if (process.env.ASYM32_TEST_IMAGE) return `kernel:${process.env.ASYM32_TEST_IMAGE}`;
    const path = join(SOURCES, `Image-${SERIES}`);
    writeFileSync(path, (await buildTree(await kernelTree(), {})).bytes);
    return `kernel:${path}`;
  })();
  return built;
}
