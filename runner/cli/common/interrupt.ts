import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

// npm passes on a Ctrl-C that its child has already had from the terminal.
const ECHO_MS = 1000;

/** From now on, the first signal asks the work to wind up and keep its results. A later one ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of SIGNALS) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit();
      controller.abort();
    });
  }
  return controller.signal;
}
