import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { EngineError } from '../../engine/engine-error.js';
import { installAdvice, type Packages } from './distribution.js';
import type { Scratch } from './scratch.js';

export interface Tool {
  readonly command: string;
  readonly packages: Packages;
  /** Of a compiler: the variable that chooses it, its prefix without that, and how the name of its target starts. */
  readonly compiler?: { readonly variable: string; readonly usualPrefix: string; readonly target: RegExp };
}

export const QEMU: Tool = {
  command: 'qemu-system-aarch64',
  packages: { apt: 'qemu-system-arm', dnf: 'qemu-system-aarch64', pacman: 'qemu-system-aarch64' },
};
export const QEMU_IMG: Tool = {
  command: 'qemu-img',
  packages: { apt: 'qemu-utils', dnf: 'qemu-img', pacman: 'qemu-img' },
};

/** As kbuild takes it: `1`, a suffix such as `-19`, or a folder that ends in a slash. It is empty for GCC. */
export function llvmSetting(): string {
  const setting = process.env['LLVM']?.trim() ?? '';
  return setting.endsWith('/') ? `${resolve(setting)}/` : setting;
}

function llvmTool(name: string, from: string): Tool {
  const setting = llvmSetting();
  if (setting.endsWith('/')) return { command: setting + name, packages: {} };
  if (setting.startsWith('-')) return { command: name + setting, packages: { apt: from + setting } };
  return { command: name, packages: { apt: from, dnf: from, pacman: from } };
}

/** As in a kernel's build, the variable holds a prefix, which may start with a wrapper such as ccache. */
export function prefixOf({ compiler }: Tool): string {
  return compiler ? process.env[compiler.variable]?.trimStart() || compiler.usualPrefix : '';
}

function isInstalled(program: string): boolean {
  const folders = program.includes('/') ? [''] : (process.env['PATH'] ?? '').split(delimiter);
  return folders.some((folder) => existsSync(join(folder, program)));
}

/** Under `LLVM`, Clang stands in for a GCC that is not there, as in Android's toolchains. */
function compiler(variable: string, usualPrefix: string, target: RegExp, packages: Packages): Tool {
  return {
    get command() {
      const prefix = prefixOf(this).split(/\s+/).at(-1) ?? '';
      if (llvmSetting() === '' || isInstalled(`${prefix}gcc`)) return `${prefixOf(this)}gcc`;
      if (isInstalled(`${prefix}clang`)) return `${prefixOf(this)}clang`;
      return `${llvmTool('clang', 'clang').command} --target=${basename(prefix, '-')} -fuse-ld=lld`;
    },
    get packages() {
      return process.env[variable] ? {} : packages;
    },
    compiler: { variable, usualPrefix, target },
  };
}

export const GCC_64 = compiler('CROSS_COMPILE', 'aarch64-linux-gnu-', /^aarch64-(?!.*ilp32)/, {
  apt: process.arch === 'arm64' ? 'gcc libc6-dev' : 'gcc-aarch64-linux-gnu libc6-dev-arm64-cross',
  pacman: 'aarch64-linux-gnu-gcc',
});
export const GCC_32 = compiler('CROSS_COMPILE_COMPAT', 'arm-linux-gnueabihf-', /^arm(?!64|\w*eb-)/, {
  apt: 'gcc-arm-linux-gnueabihf libc6-dev-armhf-cross',
});

export const TOOLS = [QEMU, QEMU_IMG, GCC_64, GCC_32];

/** A tool whose packages bear its name, unless they are given. */
export function commonTool(command: string, packages: Packages = {}): Tool {
  return { command, packages: { apt: command, dnf: command, pacman: command, ...packages } };
}

/** What building a kernel takes besides. With `LLVM`, kbuild builds its own programs with Clang too. */
export function buildTools(): Tool[] {
  const binutils = ['ar', 'nm', 'objcopy', 'objdump', 'readelf', 'strip'];
  const llvm = [
    llvmTool('clang', 'clang'),
    llvmTool('ld.lld', 'lld'),
    ...binutils.map((name) => llvmTool(`llvm-${name}`, 'llvm')),
  ];
  return [
    commonTool('make'),
    ...(llvmSetting() === '' ? [commonTool('gcc', { apt: 'gcc libc6-dev' })] : llvm),
    ...['flex', 'bison', 'bc', 'perl'].map((command) => commonTool(command)),
  ];
}

export type ToolStatus = { readonly tool: Tool } & (
  { readonly version: string } | { readonly problem: string }
);

/** The program to start for a command, and the arguments that the command brings along. */
function wordsOf(command: string): [string, string[]] {
  const [program = '', ...args] = command.split(/\s+/);
  return [program, args];
}

/** What a tool prints when asked about itself. */
export async function askTool({ command }: Tool, ...options: string[]): Promise<string> {
  const [program, args] = wordsOf(command);
  return (await promisify(execFile)(program, [...args, ...options])).stdout.trim();
}

async function compilerProblem(tool: Tool): Promise<string | undefined> {
  if (!tool.compiler) return undefined;
  const target = await askTool(tool, '-dumpmachine');
  if (target.includes('-') && !tool.compiler.target.test(target)) return `compiles for ${target}`;
  // A compiler that cannot find a library prints its bare name.
  return (await askTool(tool, '-print-file-name=libc.a')) === 'libc.a'
    ? 'has no static C library'
    : undefined;
}

export async function inspectTool(tool: Tool): Promise<ToolStatus> {
  try {
    const [version = ''] = (await askTool(tool, '--version')).split('\n');
    const problem = await compilerProblem(tool);
    return problem === undefined ? { tool, version } : { tool, problem };
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    return { tool, problem: isAbsent ? 'is not installed' : 'does not run' };
  }
}

/** What to do on this host to get these tools, a step to a line. */
export function remedies(tools: readonly Tool[]): string[] {
  const { command, unserved } = installAdvice(tools);
  const others = unserved.map((tool) =>
    tool.compiler
      ? `set ${tool.compiler.variable} to the prefix of a gcc for ${tool === GCC_64 ? 'arm64' : '32-bit Arm'} Linux that has a static C library and Linux's headers`
      : `install ${tool.command}`,
  );
  return command === undefined ? others : [command, ...others];
}

/** Fails with all that is missing of these, so that one command will do. */
export async function requireTools(tools: readonly Tool[]): Promise<void> {
  const missing = (await Promise.all(tools.map(inspectTool))).filter((status) => 'problem' in status);
  if (missing.length === 0) return;
  const problems = missing.map(({ tool, problem }) => `${tool.command} ${problem}`).join(', ');
  throw new EngineError(`${problems}. To mend that: ${remedies(missing.map(({ tool }) => tool)).join('; ')}`);
}

/** The version line of a tool. If it is missing, the error names every missing tool. */
export async function requireTool(tool: Tool): Promise<string> {
  const status = await inspectTool(tool);
  if ('version' in status) return status.version;
  await requireTools([...new Set([...TOOLS, tool])]);
  throw new EngineError(`${tool.command} ${status.problem}`);
}

/** Runs a program to its end and gives its standard output, which `onOutput` hears as it comes. */
export async function runTool(
  scratch: Scratch,
  command: string,
  args: readonly string[],
  onOutput?: (chunk: Buffer) => void,
): Promise<Buffer> {
  const [program, leading] = wordsOf(command);
  const child = scratch.start(program, [...leading, ...args], ['ignore', 'pipe', 'pipe']);
  const listen = async function* (stream: Readable): AsyncGenerator<Buffer> {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      onOutput?.(chunk);
      yield chunk;
    }
  };
  const [output, errors] = await Promise.all([
    buffer(listen(child.stdout as Readable)),
    text(child.stderr as Readable),
    once(child, 'close'),
  ]).catch((error: NodeJS.ErrnoException) => {
    throw new EngineError(
      `${command} ${error.code === 'ENOENT' ? 'is not installed' : `failed: ${error.message}`}`,
    );
  });
  if (child.exitCode !== 0)
    throw new EngineError(`${command} failed`, errors.trimEnd().split('\n').slice(-20));
  return output;
}
