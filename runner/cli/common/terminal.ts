import { fstatSync, writeFileSync } from 'node:fs';
import picocolors from 'picocolors';
import { plural } from '../../../src/support/plural.js';
import { printable, printableLines } from '../../../src/support/printable.js';
import { systemReason } from '../../../src/support/system-reason.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { excerptFrame } from '../../../src/yaml/excerpt.js';
import { InvalidFilesError, type Problem, problemHeadline } from '../../../src/yaml/problem.js';
import { outputLines } from '../../reporters/parts/block.js';
import { EXIT } from '../../results/exit-code.js';
import type { EngineSummary } from '../../results/report.js';

const ERASE_LINE = '\r\x1b[K';

let isProgressShown = false;
let isOutputLost = false;
let isOutputAFile: boolean | undefined;

export function usesColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** A reader that has seen enough, as `head` has, is no error. A full disk is one. */
export function tolerateClosedPipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', loseOutput);
}

function loseOutput(error: NodeJS.ErrnoException): void {
  const wasLost = isOutputLost;
  isOutputLost = true;
  if (wasLost || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
  tell(`error: cannot write to standard output: ${systemReason(error)}`);
  process.exitCode = EXIT.usage;
}

/** What a command was asked for goes to standard output, and nothing else does. */
export function print(text: string | Uint8Array): void {
  clearProgress();
  if (isOutputLost) return;
  try {
    // Node's stream for a file takes a short write for a whole one.
    if ((isOutputAFile ??= fstatSync(process.stdout.fd).isFile())) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    loseOutput(error as NodeJS.ErrnoException);
  }
}

/** Waits for a slow reader, so that the pieces do not pile up in memory. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    print(piece);
    if (isOutputLost) return;
    if (process.stdout.writableNeedDrain) await new Promise((done) => process.stdout.write('', done));
  }
}

function printAside(text: string): void {
  clearProgress();
  process.stderr.write(text);
}

/** A remark, warning or error. It may quote untrusted text. */
export function tell(message: string): void {
  printAside(`${printableLines(message).join('\n')}\n`);
}

export function tellUsageError(error: UsageError): void {
  if (error instanceof InvalidFilesError) printProblems(error.problems);
  else tell(`error: ${error.message}`);
}

/** For a failure that must not cost a long run its report. The command goes on, and exits with 2. */
export function tellAndGoOn(error: unknown): void {
  if (!(error instanceof UsageError)) throw error;
  tellUsageError(error);
  process.exitCode = EXIT.usage;
}

export function tellEngineError(
  label: string,
  { message, output }: NonNullable<EngineSummary['error']>,
): void {
  tell([`engine error: [${label}] ${message}`, ...outputLines(output)].join('\n'));
}

export function printProblems(problems: readonly Problem[]): void {
  const color = usesColor(process.stderr);
  const { bold, cyan } = picocolors.createColors(color);
  for (const problem of problems) {
    const lines = [
      bold(printable(problemHeadline(problem))),
      problem.place && excerptFrame(problem.place, { color }),
      problem.hint !== undefined && `  ${cyan('hint:')} ${printable(problem.hint)}`,
    ];
    printAside(`${lines.filter(Boolean).join('\n')}\n\n`);
  }
  tell(
    `${plural(problems.length, 'mistake')} in ${plural(new Set(problems.map(({ file }) => file)).size, 'file')}`,
  );
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write(ERASE_LINE);
  isProgressShown = false;
}

/** Gives a function that shows how far work has come: on one line of a terminal, or now and then in a log. */
export function progressLine(): (describe: () => string) => void {
  const isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const interval = isTerminal ? 200 : 10_000;
  let due = performance.now() + interval;
  return (describe) => {
    if (performance.now() < due) return;
    due = performance.now() + interval;
    if (!isTerminal) return tell(describe());
    process.stderr.write(ERASE_LINE + printable(describe()).slice(0, (process.stderr.columns || 80) - 1));
    isProgressShown = true;
  };
}
