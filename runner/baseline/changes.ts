// What an update does to a baseline's entries.
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import type { ScenarioId } from '../results/report.js';
import { resultKey } from '../results/scenarios.js';
import type { Baseline, Entry, Known } from './baseline.js';

export const REASON_TO_WRITE = 'TODO: say why this is accepted';

/** A result in the baseline's terms. */
export interface Finding extends ScenarioId {
  readonly engine: string;
  readonly message?: string;
  /** Absent if it needs no entry. */
  readonly known: Known | undefined;
}

export interface Change {
  readonly finding: Finding & { readonly known: Known };
  /** Absent if the old one stays. */
  readonly reason?: string;
}

export interface Changes {
  readonly added: Change[];
  readonly changed: (Change & { readonly entry: Entry })[];
  readonly removed: Entry[];
  /** The new revision, if it changes. */
  readonly suite?: number;
}

function firstReason(known: Known, message: string | undefined): string {
  if (known.status === 'pass') return 'Gated, though it is newer than the rest of this baseline.';
  return (known.status === 'skip' && message) || REASON_TO_WRITE;
}

/** An orphan with the name of a new finding is taken for that scenario in a file that has moved, and keeps its reason. */
export function changesFor(
  baseline: Baseline,
  findings: readonly Finding[],
  orphans: readonly Entry[],
  suite: number,
): Changes {
  const changes: Changes = {
    added: [],
    changed: [],
    removed: [],
    ...(suite !== baseline.suite && { suite }),
  };
  const homeless = groupBy(orphans, (orphan) => resultKey({ ...orphan, file: '' }));
  for (const { known, ...rest } of findings) {
    const listed = baseline.entries.get(resultKey(rest));
    if (!known) {
      if (listed) changes.removed.push(listed);
      continue;
    }
    const finding = { ...rest, known };
    const entry = listed ?? homeless.get(resultKey({ ...rest, file: '' }))?.shift();
    const reason = firstReason(known, rest.message);
    if (!entry) changes.added.push({ finding, reason });
    else if (!listed || !isDeepStrictEqual(entry.known, known)) {
      const isReasonOurs = entry.known.status === 'pass' || known.status === 'pass';
      // Why a scenario was skipped is no reason to accept its failure.
      const isUnexplained = entry.known.status === 'skip' && 'event' in known;
      changes.changed.push({
        entry,
        finding,
        ...(isUnexplained && { reason: `${reason} (as a skip: ${entry.reason})` }),
        ...(isReasonOurs && entry.known.status !== known.status && { reason }),
      });
    }
  }
  for (const left of homeless.values()) for (const orphan of left) changes.removed.push(orphan);
  return changes;
}

export function summaryOf({ suite, ...lists }: Changes): string {
  const done = Object.entries(lists).flatMap(([what, { length }]) =>
    length > 0 ? `${what} ${plural(length, 'entry', 'entries')}` : [],
  );
  return (
    [...done, ...(suite === undefined ? [] : [`now for revision ${suite} of the suite`])].join(', ') ||
    'up to date'
  );
}
