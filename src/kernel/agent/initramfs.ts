import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OpenOptions } from '../../engine/engine.js';
import { packagePath } from '../../support/package-info.js';
import { CacheEntry } from '../host/cache-entry.js';
import { withScratch } from '../host/scratch.js';
import { GCC_32, GCC_64, requireTool, runTool, type Tool } from '../host/tools.js';
import { packPrograms } from '../image/cpio.js';

const FLAGS = ['-std=gnu11', '-D_GNU_SOURCE', '-O2', '-static', '-s'];
const TASK_SOURCES = ['main.c', 'task.c'];

export async function compile(
  compiler: Tool,
  sources: readonly string[],
  signal?: AbortSignal,
): Promise<Buffer> {
  await requireTool(compiler);
  return withScratch(signal, async (scratch) => {
    await runTool(scratch, compiler.command, [...FLAGS, '-o', 'program', ...sources]);
    return readFileSync(join(scratch.folder, 'program'));
  });
}

/** The guest's whole file system. The compilers are needed only until it is in the cache. */
export function obtainInitramfs({ signal, onProgress }: OpenOptions): Promise<Buffer> {
  const folder = packagePath('src', 'kernel', 'agent');
  const inFolder = (name: string): string => join(folder, name);
  const files = readdirSync(folder)
    .filter((name) => /\.[ch]$/.test(name))
    .sort();
  const sources = files.map((name) => readFileSync(inFolder(name), 'utf8'));
  const entry = new CacheEntry('guest', [GCC_64.command, GCC_32.command, FLAGS, sources]);
  return entry.obtain(async () => {
    onProgress?.('Building the guest programs');
    const initSources = files.filter((name) => name.endsWith('.c'));
    const [init, task32] = await Promise.all([
      compile(GCC_64, initSources.map(inFolder), signal),
      compile(GCC_32, TASK_SOURCES.map(inFolder), signal),
    ]);
    return packPrograms(new Map(Object.entries({ init, task32 })));
  }, signal);
}
