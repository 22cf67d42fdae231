// What an update does to one of a baseline's lists.
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import type { Result } from '../results/report.js';
import { resultKey } from '../results/scenarios.js';
import type { Baseline, Entry, Item, Known, List } from './baseline.js';

export const REASON_TO_WRITE = 'TODO: say why this is accepted';

/** A result in the baseline's terms. It has no `known` if it needs no entry. */
export type Finding = Omit<Result, 'known'> & Pick<Item, 'known'>;

/** An item to add, or to write in place of `old`. With no `reason`, the old one stays. */
export interface Change extends Pick<Item, 'key' | 'known'> {
  /** The keys that say what it is about, as far as they are new. */
  readonly names: Readonly<Record<string, string>>;
  readonly reason?: string | undefined;
  readonly old?: Item;
}

export interface Changes {
  readonly list: List;
  readonly written: Change[];
  readonly removed: Item[];
  readonly suite: number;
}

function reasonFor(known: Known, message: string | undefined, old?: Entry): string | undefined {
  if (old?.known.status === known.status) return undefined;
  if (known.status === 'pass') return 'Gated, though it is newer than the rest of this baseline.';
  if (!old || old.known.status === 'pass') return (known.status === 'skip' && message) || REASON_TO_WRITE;
  // Why a scenario was skipped is no reason to accept its failure.
  return old.known.status === 'skip' ? `${REASON_TO_WRITE} (as a skip: ${old.reason})` : undefined;
}

/** An orphan with the name of a new finding is taken for that scenario in a file that has moved, and keeps its reason. */
export function entryChanges(
  baseline: Baseline,
  findings: readonly Finding[],
  orphans: readonly Entry[],
  suite: number,
): Changes {
  const [written, removed]: [Change[], Item[]] = [[], []];
  const homeless = groupBy(orphans, (orphan) => resultKey({ ...orphan, file: '' }));
  for (const { known, message, engine, file, name, cgroup, variation } of findings) {
    const id = { engine, file, name, cgroup, ...(variation && { variation }) };
    const listed = baseline.entries.get(resultKey(id));
    if (listed && !known) removed.push(listed);
    if (!known || isDeepStrictEqual(listed?.known, known)) continue;
    const old = listed ?? homeless.get(resultKey({ ...id, file: '' }))?.shift();
    const names: Change['names'] = listed ? {} : old ? { file } : id;
    written.push({ key: resultKey(id), known, names, old, reason: reasonFor(known, message, old) });
  }
  return { list: 'entries', written, removed: removed.concat([...homeless.values()].flat()), suite };
}

export function summaryOf({ written, removed, suite }: Changes, before: Baseline): string {
  const changed = written.filter(({ old }) => old).length;
  const counts = { added: written.length - changed, changed, removed: removed.length };
  const done = Object.entries(counts).flatMap(([what, count]) =>
    count > 0 ? `${what} ${plural(count, 'entry', 'entries')}` : [],
  );
  if (suite !== before.suite) done.push(`now for revision ${suite} of the suite`);
  return done.join(', ') || 'up to date';
}
