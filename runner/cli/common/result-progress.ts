import type { RunOptions } from '../../execute/run-suite.js';
import { duration } from '../../reporters/parts/summary.js';
import { needsAttention } from '../../results/outcome.js';
import { progressLine } from './terminal.js';

/**
 * Gives listeners that show how far the engine in play has come. Its clock starts when it is open, since neither a
 * kernel's build nor another engine's pace tells how long its scenarios take.
 */
export function resultProgress(
  show: ReturnType<typeof progressLine> = progressLine(),
  now: () => number = () => performance.now(),
): Pick<RunOptions, 'onEngineOpen' | 'onResult'> {
  let [start, due, done, wrong] = [0, 0, 0, 0];
  const timeLeft = (): string => duration((((now() - start) / done) * (due - done)) / 1000);
  return {
    onEngineOpen(count) {
      [start, due, done, wrong] = [now(), count, 0, 0];
    },
    onResult(result) {
      done++;
      if (needsAttention(result)) wrong++;
      if (done === due) return;
      const failed = wrong > 0 ? `, ${wrong} failed` : '';
      show(() => `${done}/${due}${failed}, about ${timeLeft()} left  [${result.engine}] ${result.name}`);
    },
  };
}
