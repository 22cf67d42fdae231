import { SUITE_REVISION } from '../../src/scenario/scenario.js';
import { UsageError } from '../../src/support/usage-error.js';
import { openBaseline, updateBaseline } from '../baseline/baseline-file.js';
import type { Baseline } from '../baseline/baseline.js';
import { type Changes, REASON_TO_WRITE } from '../baseline/changes.js';
import { isAboutScenario } from './difference-lines.js';

export interface BaselineFlags {
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

export function baselineOf({ baseline, updateBaseline: update }: BaselineFlags): string | undefined {
  if (baseline === undefined && update) throw new UsageError('--update-baseline needs --baseline FILE');
  return baseline;
}

/** The `differences` of a baseline, each a line of text. With no `--baseline`, none is known. */
export class KnownDifferences {
  #baseline: Baseline | undefined;

  /** Throws `UsageError` for a file that cannot serve. */
  constructor(private readonly flags: BaselineFlags) {
    const file = baselineOf(flags);
    this.#baseline = file === undefined ? undefined : openBaseline(file, flags.updateBaseline === true);
  }

  /** The revision of the suite that the file was written for. With no file, or an empty one, it is the present one. */
  get suite(): number {
    return this.#baseline?.suite ?? SUITE_REVISION;
  }

  reasonFor(difference: string): string | undefined {
    return this.#baseline?.differences.findLast(({ key }) => key === difference.trim())?.reason;
  }

  /** In an update, adds those that are new. Nothing is removed, since one run need not meet every difference. */
  async learn(differences: readonly string[]): Promise<void> {
    if (!this.#baseline || !this.flags.updateBaseline) return;
    const reasons = new Map(differences.map((difference) => [difference.trim(), REASON_TO_WRITE]));
    const { after } = await updateBaseline(this.#baseline.file, (now) => {
      // The revision also decides what `run` and `compare` gate, so it stays if they use the file.
      const isShared =
        now.lists.includes('entries') || now.differences.some(({ key }) => isAboutScenario(key));
      return { ...additions(now, reasons), suite: Math.max(now.suite, isShared ? 0 : SUITE_REVISION) };
    });
    this.#baseline = after;
  }
}

/** @param reasons For each difference, the reason that it gets if it is new. */
export function additions({ differences, suite }: Baseline, reasons: ReadonlyMap<string, string>): Changes {
  const listed = new Set(differences.map(({ key }) => key));
  const fresh = [...reasons].filter(([key]) => !listed.has(key));
  const written = fresh.map(([key, reason]) => ({ key, names: { difference: key }, reason }));
  return { list: 'differences', written, removed: [], suite };
}
