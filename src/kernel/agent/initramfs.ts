import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EngineError } from '../../engine/engine-error.js';
import type { OpenOptions } from '../../engine/engine.js';
import { packagePath } from '../../support/package-info.js';
import { CacheEntry } from '../host/cache-entry.js';
import { withScratch } from '../host/scratch.js';
import {
  GCC_32,
  GCC_64,
  inspectTool,
  remedies,
  requireTool,
  runTool,
  type Tool,
  type ToolStatus,
} from '../host/tools.js';
import { packPrograms } from '../image/cpio.js';
import { whyNotRunnable } from '../image/elf.js';
import { link, runtime, sourceFile } from '../runtime/link.js';
import { SIGNATURES } from '../runtime/steps.js';

const FLAGS = ['-std=gnu11', '-D_GNU_SOURCE=', '-O2', '-static', '-s', '-pthread', '-Werror=switch'];

const UNFIT = "cannot build the guest's programs";

/** What the runtime asks of its program. */
const PROLOGUE = `#include "wire.h"
#define AS_TASK "--task"
#define MAX_TASKS 65536
#define remark(text) reply_text(format("=%s", text))
static const char *CGROUP;
static int FREEING_US;`;

const READERS = { task: 'TASK', call: 'NUMBER', number: 'NUMBER', cpuset: 'TEXT', text: 'TEXT' };

/** What a device adds to the agent: steps that come first, and C files on either side of it. The last has `main`. */
type Additions = Readonly<Record<'steps' | 'before' | 'after', readonly string[]>>;

/** The whole runtime, and the agent around it. */
export function agentSource(device?: Additions): string {
  const steps = Object.entries(SIGNATURES).map(([name, kinds]) => {
    const operands = kinds.map((kind, index) => `${READERS[kind]}(${index})`);
    return `if (IS(${name})) return ${name}(${operands.join(', ')});`;
  });
  const wants = (name: string): boolean => name !== 'DEVICE' || device !== undefined;
  const files = [...(device?.before ?? []), 'src/kernel/agent/agent.c', ...(device?.after ?? [])];
  const own = files.map((path) => sourceFile(path, wants, { STEPS: [...(device?.steps ?? []), ...steps] }));
  return link([PROLOGUE, ...runtime(wants, 'tasks[MAX_TASKS]'), ...own]);
}

/** Gives what the compiler wrote, and fails if a guest could not run that. */
function runCompiler(source: string, compiler: Tool, signal?: AbortSignal): Promise<Buffer | undefined> {
  const refuse = (output: readonly string[]): never => {
    throw new EngineError(
      `${compiler.command} ${UNFIT}. To mend that: ${remedies([compiler]).join('; ')}`,
      output,
    );
  };
  return withScratch(signal, async (scratch) => {
    await scratch.write('program.c', Buffer.from(source));
    const wire = ['-iquote', packagePath('src/kernel/agent'), packagePath('src/kernel/agent/wire.c')];
    await runTool(scratch, compiler.command, [...FLAGS, '-o', 'program', 'program.c', ...wire]).catch(
      (error: EngineError) => refuse(error.output),
    );
    const program = await readFile(join(scratch.folder, 'program')).catch(() => undefined);
    const objection = program && whyNotRunnable(program);
    return objection ? refuse([`error in what it made: ${objection}`]) : program;
  });
}

/** Builds a program that speaks on the wire. */
export async function compile(source: string, compiler: Tool, { signal }: OpenOptions): Promise<Buffer> {
  await requireTool(compiler);
  const program = await runCompiler(source, compiler, signal);
  if (!program) throw new EngineError(`${compiler.command} wrote no program`);
  return program;
}

/** As `inspectTool`, but a compiler also has to build the agent, for which it may lack headers or functions. */
export async function inspectByTrial(tool: Tool): Promise<ToolStatus> {
  const status = await inspectTool(tool);
  if (!tool.compiler || 'problem' in status) return status;
  return runCompiler(agentSource(), tool).then(
    () => status,
    ({ message, output }: EngineError) => {
      const cause = output.find((line) => /error|undefined|cannot/.test(line)) ?? output[0] ?? message;
      return { tool, problem: `${UNFIT}: ${cause}` };
    },
  );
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
