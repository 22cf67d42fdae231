import { isDeepStrictEqual } from 'node:util';
import { OBSERVED } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { isBreakdown } from '../results/comparison.js';
import type { Mismatch, Result } from '../results/report.js';
import type { Baseline, Entry, Known } from './baseline.js';
import { isCorrected, isNewerThan, isNewlyPlayed } from './revisions.js';

type Findings = Pick<Result, 'status' | 'mismatches' | 'later' | 'crash'>;

const repeats = ({ path }: Mismatch): boolean => !OBSERVED[path[0]].varies;

function valueOf({ path, value }: Mismatch): [string, string] {
  if (OBSERVED[path[0]].varies) return [path.join('.'), 'varies'];
  return [path.join('.'), value === undefined ? 'absent' : String(value).trim()];
}

/** What a baseline would say of a result. A pass needs no entry, and an engine's own error is never accepted. */
export function knownFrom({ status, mismatches = [], later = [], crash }: Findings): Known | undefined {
  if (status === 'skip') return { status };
  if (status !== 'fail' && status !== 'xfail' && !crash) return undefined;
  if (crash && mismatches.length === 0)
    return { status: 'crash', event: crash.event, seen: { [crash.kind]: crash.function } };

  // Whether a fault also misplaces a task depends on where the task happened to be, so that counts only on its own.
  const seen = mismatches.some(repeats) ? mismatches.filter(repeats) : mismatches;
  const after = later.filter(repeats).map((mismatch) => ({ event: mismatch.event, pair: valueOf(mismatch) }));
  if (crash) after.push({ event: crash.event, pair: [crash.kind, crash.function] });
  return {
    status: 'fail',
    event: mismatches[0]?.event ?? 0,
    seen: Object.fromEntries(seen.map(valueOf)),
    ...(after.length > 0 && {
      later: Object.fromEntries(after.map(({ event, pair: [key, value] }) => [`${event}.${key}`, value])),
    }),
  };
}

/** Whether the release that wrote the baseline could not have given this result. */
export function isUngated(
  baseline: Baseline,
  entry: Entry | undefined,
  result: Result,
  scenario: Scenario,
): boolean {
  if (isNewerThan(baseline.suite, scenario)) return !entry;
  if (isCorrected(baseline.suite, scenario) && isDueToCorrection(entry?.known, result)) return true;
  const wasSkipped = entry?.known.status === 'skip' && result.status !== 'skip';
  return wasSkipped && isNewlyPlayed(baseline.suite, scenario, result);
}

/** A correction may turn a failure into a skip or a pass, or move it. It brings no crash or splat, and fails nothing that passed. */
function isDueToCorrection(known: Known | undefined, result: Result): boolean {
  const now = knownFrom(result);
  if (isBreakdown(result) || isDeepStrictEqual(known, now)) return false;
  if (!now || !('event' in now)) return known?.status !== 'pass' || now !== undefined;
  const faults = (some: Known | undefined): string[] =>
    Object.keys(some && 'event' in some ? { ...some.seen, ...some.later } : {}).flatMap(
      (key) => /^(?:\d+\.)?(splat|oops|panic|hang)$/.exec(key)?.[1] ?? [],
    );
  return known !== undefined && 'event' in known && isDeepStrictEqual(faults(known), faults(now));
}

export function ungated(result: Result): Result {
  if (isBreakdown(result)) return { ...result, status: 'skip', ungated: true };
  return {
    ...result,
    status: result.status === 'fail' || result.crash ? 'xfail' : result.status,
    ungated: true,
  };
}

/** The result in the light of its entry. */
export function review(baseline: Baseline, entry: Entry | undefined, result: Result): Result {
  if (isBreakdown(result)) return result;

  const now = knownFrom(result);
  if (!entry || entry.known.status === 'pass') {
    if (!now) return result;
    if (now.status === 'skip') return { ...result, stale: 'it is skipped, and the baseline does not say so' };
    return {
      ...result,
      regression: true,
      stale: `this ${now.status === 'crash' ? 'crash' : 'failure'} is new`,
    };
  }

  const { known, reason } = entry;
  if (isDeepStrictEqual(known, now))
    return { ...result, status: known.status === 'skip' ? 'skip' : 'xfail', known: reason };
  const listed = `${baseline.file}:${entry.line} lists ${inWords(known)}`;
  if (!now) return { ...result, status: 'xpass', known: reason, stale: `it now passes, but ${listed}` };
  const [change, isWorse] = changeFrom(known, now);
  return { ...result, known: reason, stale: `${change}: ${listed}`, ...(isWorse && { regression: true }) };
}

function changeFrom(known: Known, now: Known): [words: string, isWorse: boolean] {
  if (!('event' in now)) return ['it is now skipped', false];
  const verb = now.status === 'crash' ? 'crashes' : 'fails';
  if (!('event' in known)) return [`it now ${verb}`, true];
  if (known.status !== now.status) return [`it now ${verb}`, now.status === 'crash'];
  const added = Object.keys(now.later ?? {}).filter((key) => known.later?.[key] === undefined);
  if (added.length > 0) return [`a new fault follows its failure (${added.join(', ')})`, true];
  return [`it ${verb} differently`, false];
}

function inWords(known: Known): string {
  if (!('event' in known)) return `a ${known.status}`;
  const list = (values: object): string =>
    Object.entries(values)
      .map(([key, value]) => `${key} ${value === '' ? '""' : String(value)}`)
      .join(', ');
  const what = known.status === 'crash' ? 'crash' : 'failure';
  return `a ${what} at event ${known.event} with ${list(known.seen)}${known.later ? `, then ${list(known.later)}` : ''}`;
}
