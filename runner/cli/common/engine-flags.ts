import { UsageError } from '../../../src/support/usage-error.js';
import { engineSources } from '../../engines/engine-sources.js';
import type { EngineSource } from '../../engines/engine-spec.js';
import type { PoolOptions } from '../../execute/engine-pool.js';
import type { EngineFlags } from './options.js';
import { tell } from './terminal.js';

export async function theOneEngine({ engine }: EngineFlags, command: string): Promise<EngineSource> {
  const [source, another] = await engineSources(engine);
  if (!source || another) throw new UsageError(`\`${command}\` takes one engine`);
  return source;
}

export function poolOptions(
  { timeout, snapshots, risky, edition, mirror, kconfig, verbose }: EngineFlags,
  signal: AbortSignal,
): PoolOptions {
  const onOutput = verbose ? (text: string): void => tell(text.replace(/\n$/, '')) : undefined;
  const onNote = verbose ? tell : undefined;
  return {
    timeoutSeconds: timeout,
    snapshots,
    risky,
    edition,
    mirror,
    kconfig,
    signal,
    onProgress: tell,
    onNote,
    onOutput,
  };
}
