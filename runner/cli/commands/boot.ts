import { constants } from 'node:os';
import { EngineError, KernelCrash } from '../../../src/engine/engine-error.js';
import { readPayload } from '../../../src/kernel/program/payload.js';
import { type Ending, runProgram } from '../../../src/kernel/program/run-program.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { labelAndSpec } from '../../engines/engine-spec.js';
import { outputLines } from '../../reporters/parts/block.js';
import { EXIT } from '../../results/exit-code.js';
import { poolOptions } from '../common/engine-flags.js';
import { interruptSignal } from '../common/interrupt.js';
import { type MachineFlags, processors } from '../common/machine-flags.js';
import type { EngineFlags } from '../common/options.js';
import { tell, tellEngineError } from '../common/terminal.js';

interface BootFlags extends EngineFlags, MachineFlags {
  readonly timeout: number;
  readonly cmdline?: string;
  readonly copy?: readonly string[];
  readonly stdin?: boolean;
}

/** As a shell's. */
const CANNOT_EXECUTE = 126;
const SIGNALLED = 128;

function kernelTarget({ engine = [] }: BootFlags): string {
  const target =
    engine.length === 1 ? /^kernel:(.*\S.*)$/s.exec(labelAndSpec(engine.join()).spec)?.[1] : undefined;
  if (target === undefined) throw new UsageError('`boot` takes one real kernel, as in `-e kernel:6.12`');
  return target;
}

function exitCodeFor(ending: Ending, program: string): number {
  if ('exitCode' in ending) return ending.exitCode;
  if ('signal' in ending) {
    const name = Object.entries(constants.signals).find(([, number]) => number === ending.signal)?.[0];
    tell(`${program} was ended by ${name ?? `signal ${ending.signal}`}`);
    return SIGNALLED + ending.signal;
  }
  const hint =
    ending.errno === 'ENOEXEC'
      ? '. A 32-bit program needs a capable CPU, and on an asymmetric machine --cmdline allow_mismatched_32bit_el0'
      : '';
  tell(`the kernel refused to run ${program}: ${ending.errno}${hint}`);
  return CANNOT_EXECUTE;
}

export async function bootCommand(
  program: string,
  args: readonly string[],
  flags: BootFlags,
): Promise<number> {
  const target = kernelTarget(flags);
  const machine = { ...processors(flags, 'boot'), cmdline: flags.cmdline ?? '' };
  const payload = readPayload(program, args, flags.copy ?? []);
  const stop = new AbortController();
  interruptSignal().addEventListener('abort', () => stop.abort());
  // Nobody reads on, as after `| head`.
  process.stdout.on('error', () => stop.abort());
  try {
    const ending = await runProgram(target, machine, payload, {
      ...poolOptions(flags, stop.signal),
      timeoutSeconds: flags.timeout,
      input: flags.stdin ? process.stdin : undefined,
      onProgramOutput: (stream, bytes) => process[stream].write(bytes),
    });
    return exitCodeFor(ending, program);
  } catch (error) {
    if (stop.signal.aborted) return SIGNALLED + constants.signals.SIGPIPE;
    if (!(error instanceof EngineError)) throw error;
    if (error instanceof KernelCrash)
      tell([`kernel crash: ${error.message}`, ...outputLines(error.output)].join('\n'));
    else tellEngineError(`kernel:${target}`, error);
    return EXIT.engine;
  } finally {
    if (flags.stdin) process.stdin.destroy();
  }
}
