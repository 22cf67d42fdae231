import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OpenOptions } from '../../engine/engine.js';
import { packagePath } from '../../support/package-info.js';
import { CacheEntry } from '../host/cache-entry.js';
import { withScratch } from '../host/scratch.js';
import { GCC_32, GCC_64, requireTool, runTool, type Tool } from '../host/tools.js';
import { packPrograms } from '../image/cpio.js';
import { link, runtime, sourceFile } from '../runtime/link.js';
import { SIGNATURES } from '../runtime/steps.js';

const FLAGS = ['-std=gnu11', '-D_GNU_SOURCE', '-O2', '-static', '-s', '-pthread', '-Werror=switch'];

/** What the runtime asks of its program. */
const PROLOGUE = `#include "wire.h"
#define AS_TASK "--task"
#define MAX_TASKS 65536
#define remark(text) reply_text(format("=%s", text))
static const char *CGROUP;`;

const READERS = { task: 'TASK', call: 'NUMBER', number: 'NUMBER', cpuset: 'TEXT', text: 'TEXT' };

/** The whole runtime, and the agent around it. */
export function agentSource(): string {
  const steps = Object.entries(SIGNATURES).map(([name, kinds]) => {
    const operands = kinds.map((kind, index) => `${READERS[kind]}(${index})`);
    return `if (IS(${name})) return ${name}(${operands.join(', ')});`;
  });
  const all = (): boolean => true;
  const agent = sourceFile('src/kernel/agent/agent.c', all, { STEPS: steps });
  return link([PROLOGUE, ...runtime(all, 'tasks[MAX_TASKS]'), agent]);
}

/** Builds a program that speaks on the wire. */
export async function compile(source: string, compiler: Tool, { signal }: OpenOptions): Promise<Buffer> {
  await requireTool(compiler);
  return withScratch(signal, async (scratch) => {
    await scratch.write('program.c', Buffer.from(source));
    const wire = ['-iquote', packagePath('src/kernel/agent'), packagePath('src/kernel/agent/wire.c')];
    await runTool(scratch, compiler.command, [...FLAGS, '-o', 'program', 'program.c', ...wire]);
    return readFileSync(join(scratch.folder, 'program'));
  });
}

/** Where the cache keeps what is built from this source. */
export function entryFor(source: string, compilers: readonly Tool[]): CacheEntry {
  const wire = ['wire.c', 'wire.h'].map((name) =>
    readFileSync(packagePath('src/kernel/agent', name), 'utf8'),
  );
  return new CacheEntry('guest', [compilers.map(({ command }) => command), FLAGS, source, wire]);
}

/** The guest's whole file system. The compilers are needed only until it is in the cache. */
export function obtainInitramfs(options: OpenOptions): Promise<Buffer> {
  const source = agentSource();
  return entryFor(source, [GCC_64, GCC_32]).obtain(async () => {
    options.onProgress?.('Building the guest programs');
    const [init, init32] = await Promise.all([
      compile(source, GCC_64, options),
      compile(source, GCC_32, options),
    ]);
    return packPrograms(new Map(Object.entries({ init, init32 })));
  }, options.signal);
}
