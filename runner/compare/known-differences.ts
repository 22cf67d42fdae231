import { UsageError } from '../../src/support/usage-error.js';
import { openBaseline, updateBaseline } from '../baseline/baseline-file.js';
import type { Baseline } from '../baseline/baseline.js';
import { type Changes, REASON_TO_WRITE } from '../baseline/changes.js';

export interface BaselineFlags {
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

/** The `differences` of a baseline, each a line of text. With no `--baseline`, none is known. */
export class KnownDifferences {
  #baseline: Baseline | undefined;

  /** Throws `UsageError` for a file that cannot serve. */
  constructor(private readonly flags: BaselineFlags) {
    const { baseline: file, updateBaseline: update = false } = flags;
    if (file === undefined && update) throw new UsageError('--update-baseline needs --baseline FILE');
    this.#baseline = file === undefined ? undefined : openBaseline(file, update);
  }

  reasonFor(difference: string): string | undefined {
    return this.#baseline?.differences.findLast(({ key }) => key === difference.trim())?.reason;
  }

  /** In an update, adds those that are new. Nothing is removed, since one run need not meet every difference. */
  async learn(differences: readonly string[]): Promise<void> {
    if (!this.#baseline || !this.flags.updateBaseline) return;
    this.#baseline = (await updateBaseline(this.#baseline.file, (now) => additions(now, differences))).after;
  }
}

export function additions({ differences: listed, suite }: Baseline, differences: readonly string[]): Changes {
  const fresh = new Set(differences.map((difference) => difference.trim()));
  for (const { key } of listed) fresh.delete(key);
  const written = [...fresh].map((key) => ({ key, names: { difference: key }, reason: REASON_TO_WRITE }));
  return { list: 'differences', written, removed: [], suite };
}
