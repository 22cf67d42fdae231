import { once } from 'node:events';
import type { Engine } from '../../../src/engine/engine.js';
import { ProtocolError } from '../../../src/engine/engine-error.js';
import { serve } from '../../../src/plugin/serve.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { EXIT } from '../../results/exit-code.js';
import { poolOptions, theOneEngine } from '../common/engine-flags.js';
import { interruptSignal } from '../common/interrupt.js';
import type { EngineFlags } from '../common/options.js';
import { print } from '../common/terminal.js';

export async function serveCommand(flags: EngineFlags): Promise<number> {
  const source = await theOneEngine(flags, 'serve');
  const signal = interruptSignal();
  let opening: Promise<Engine> | undefined;
  const open = (): Promise<Engine> =>
    (opening = source.open(poolOptions({ ...flags, verbose: true }, signal)));
  // Closing the engine also ends the request that it is working on.
  const interrupted = once(signal, 'abort').then(async () =>
    (await opening?.catch(() => undefined))?.close?.(),
  );
  try {
    await Promise.race([serve(open, process.stdin, print), interrupted]);
  } catch (error) {
    throw error instanceof ProtocolError ? new UsageError(error.message) : error;
  } finally {
    process.stdin.destroy();
  }
  return (
    (await opening?.then(
      () => EXIT.ok,
      () => EXIT.engine,
    )) ?? EXIT.ok
  );
}
