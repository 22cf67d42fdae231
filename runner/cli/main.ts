#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf } from '../../src/support/message-of.js';
import { UsageError } from '../../src/support/usage-error.js';
import { BISECT, EXIT } from '../results/exit-code.js';
import { discardReportsNamedIn } from './common/old-reports.js';
import { withProgramArguments } from './common/program-arguments.js';
import { tell, tellUsageError, tolerateClosedPipes } from './common/terminal.js';
import { buildProgram } from './program.js';

const program = buildProgram((code) => (process.exitCode ??= code));
const args = withProgramArguments(process.argv.slice(2), program);
const isBisecting = args[0] !== 'boot' && args.includes('--git-bisect');

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  if (error instanceof UsageError) {
    tellUsageError(error);
    return EXIT.usage;
  }
  tell(
    `internal error: ${messageOf(error)}\nThis is a bug in asym32; set ASYM32_DEBUG=1 to see where it happened.`,
  );
  if (process.env.ASYM32_DEBUG) console.error(error);
  return EXIT.engine;
}

// git would take our own trouble, such as a misspelt flag or a full disk, for a bad commit.
process.on('exit', (code) => {
  if (isBisecting && (code === EXIT.usage || code === EXIT.engine)) process.exitCode = BISECT.abort;
});

// A write past `ulimit -f` must fail like one to a full disk, and the lock's exit hook would make it fatal.
process.on('SIGXFSZ', () => undefined);

tolerateClosedPipes();
discardReportsNamedIn(args);
program.parseAsync(args, { from: 'user' }).catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
