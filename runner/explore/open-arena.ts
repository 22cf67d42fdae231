import { seriesOf } from '../../src/scenario/editions.js';
import { engineSources } from '../engines/engine-sources.js';
import type { EngineSource } from '../engines/engine-spec.js';
import { MODELS } from '../engines/models.js';
import { EnginePool, type PoolOptions, withPools } from '../execute/engine-pool.js';
import type { Arena } from './arena.js';
import { Duel } from './duel.js';
import { Trial } from './trial.js';

/** Runs `work` on one engine's trial or on two engines' duel, and closes the engines afterwards. */
export function withArena<T>(
  sources: readonly EngineSource[],
  options: PoolOptions & { readonly ignore?: readonly string[] | undefined },
  work: (arena: Arena) => Promise<T>,
): Promise<T> {
  const Kind = sources.length === 1 ? Trial : Duel;
  return withPools(sources, options, async (pools) => {
    const standIns = await Promise.all(pools.map((pool) => standInFor(pool, options)));
    const hasModels =
      standIns.some((pool, index) => pool !== pools[index]) &&
      standIns.every(({ source }) => source.kind !== 'kernel');
    return work(new Kind(pools, options.ignore, hasModels ? new Kind(standIns, options.ignore) : undefined));
  });
}

/** The model of a real kernel's series, if there is one. It holds nothing that needs closing. */
async function standInFor(pool: EnginePool, options: PoolOptions): Promise<EnginePool> {
  const series = seriesOf(pool.summary.details?.release ?? '');
  const name = [...MODELS.keys()].find((each) => each.startsWith('linux-') && seriesOf(each) === series);
  const [model] = pool.source.kind === 'kernel' && name ? await engineSources([name]) : [];
  return model ? EnginePool.start(model, options) : pool;
}
