import { readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { CpuSet } from '../../cpus/cpu-set.js';
import type { OpenOptions } from '../../engine/engine.js';
import { EngineError } from '../../engine/engine-error.js';
import type { Topology } from '../../scenario/topology.js';
import { packagePath } from '../../support/package-info.js';
import { UsageError } from '../../support/usage-error.js';
import type { AgentReply } from '../agent/connection.js';
import { compile, entryFor } from '../agent/initramfs.js';
import { GCC_64 } from '../host/tools.js';
import { packPrograms } from '../image/cpio.js';
import { commandLineOn, obtainKernel } from '../machine/kernel.js';
import { unlessHung } from '../qemu/hang.js';
import { VirtualMachine } from '../qemu/virtual-machine.js';
import { InputFeed, KILL } from './input-feed.js';
import { OutputTap, type Stream } from './output-tap.js';
import type { Payload } from './payload.js';

/** The program's own, beside what the kernel and the files take. */
const WORKING_MEGABYTES = 512;

/** How long a sound kernel may take to kill a program. */
const KILL_SECONDS = 10;

/** `errno` is that of an execve that failed. */
export type Ending = { readonly exitCode: number } | { readonly signal: number } | { readonly errno: string };

export interface ProgramOptions extends OpenOptions {
  /** From the program's start. */
  readonly timeoutSeconds: number;
  /** Without one, the program reads /dev/null. */
  readonly input?: Readable | undefined;
  readonly onProgramOutput: (stream: Stream, bytes: Buffer) => void;
}

function obtainInit(options: OpenOptions): Promise<Buffer> {
  const source = readFileSync(packagePath('src/kernel/program/init.c'), 'utf8');
  return entryFor(source, [GCC_64]).obtain(() => compile(source, GCC_64, options), options.signal);
}

/** As init.c expects it. */
function initramfsOf(init: Buffer, { files, argv }: Payload): Buffer {
  const strings = (all: Iterable<string>): Buffer =>
    Buffer.from([...all].map((text) => `${text}\0`).join(''));
  return packPrograms(
    new Map([
      ['init', init],
      ...[...files.values()].map((content, index) => [`${index}`, content] as const),
      ['names', strings(files.keys())],
      ['arguments', strings(argv)],
    ]),
  );
}

/** Once its time is up, init kills the program. If even that fails, it is the kernel that hangs. */
async function runWithin(
  vm: VirtualMachine,
  seconds: number,
  operands: readonly string[],
): Promise<AgentReply> {
  const running = vm.guest.ask('run', ...operands);
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<true>((resolve) => (timer = setTimeout(resolve, seconds * 1000, true)));
  const isLate = await Promise.race([running.then(() => false), timeUp]).finally(() => clearTimeout(timer));
  if (isLate) {
    vm.guest.type(KILL);
    await unlessHung(vm, KILL_SECONDS, running);
  }
  if (vm.guest.crash) throw vm.guest.crash;
  if (isLate) throw new EngineError(`the program did not end within ${seconds} s; --timeout gives it longer`);
  return running;
}

/** Hears the console line by line. */
function lineByLine(onLines: (text: string) => void): (chunk: string) => void {
  let unfinished = '';
  return (chunk) => {
    // eslint-disable-next-line no-control-regex -- init's replies lie between STX and ETX
    const lines = (unfinished + chunk).replace(/\x02[^\x03\n]*\x03|\r/g, '').split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) onLines(Buffer.from(line, 'latin1').toString());
  };
}

/**
 * Boots a machine that has nothing but the payload, and runs its program to the end.
 *
 * @param target What follows `kernel:`.
 * @throws KernelCrash If the kernel panics, hangs or has an oops meanwhile, even one that it lives through.
 */
export async function runProgram(
  target: string,
  { cpus, aarch32, cmdline }: Omit<Topology, 'cgroup'>,
  payload: Payload,
  options: ProgramOptions,
): Promise<Ending> {
  const { signal = new AbortController().signal } = options;
  const kernel = await obtainKernel(target, options);
  const commandLine = commandLineOn(kernel, cpus, cmdline);
  if (typeof commandLine !== 'string') throw new UsageError(commandLine.skip);

  const initramfs = initramfsOf(await obtainInit(options), payload);
  const output = new OutputTap(options.onProgramOutput, (request) => input[request]());
  const hearConsole = options.onOutput && lineByLine(options.onOutput);
  const tap = (chunk: string): string => {
    const rest = output.read(chunk);
    hearConsole?.(rest);
    return rest;
  };
  // The archive and the files from it are in memory together, and the files may take only half of it.
  const extraMegabytes = WORKING_MEGABYTES + Math.ceil((3 * initramfs.length) / 2 ** 20);
  const vm = await VirtualMachine.create(
    { ...kernel, initramfs, cpus, commandLine, tap, extraMegabytes },
    signal,
  );
  const input = new InputFeed(options.input, vm.memory.file, (frame) => vm.guest.type(frame));
  try {
    await vm.asymmetry.impose(CpuSet.range(0, cpus - 1).minus(CpuSet.parse(aarch32)));
    await vm.start();
    vm.asymmetry.verify(CpuSet.parse((await vm.guest.ask('online')).words[0] ?? ''));

    const { errno, words } = await runWithin(vm, options.timeoutSeconds, options.input ? [input.mark] : []);
    const [exitCode = 0, endedBy = 0, sent] = words.map(Number);
    if (sent !== output.received) {
      throw new EngineError(
        `the program wrote ${sent} bytes, and ${output.received} arrived: something else wrote to the serial port`,
      );
    }
    if (errno !== 0) return { errno };
    return endedBy === 0 ? { exitCode } : { signal: endedBy };
  } finally {
    await vm.close();
  }
}
