import type { Crash } from '../../src/engine/engine-error.js';
import { plural } from '../../src/support/plural.js';
import type { Mismatch, Result } from './report.js';

/** The statuses, worst first, with `stale` for what only its baseline makes wrong, and `ungated` for a failure that it is too old for. */
export const OUTCOMES = ['error', 'fail', 'xpass', 'stale', 'ungated', 'xfail', 'pass', 'skip'] as const;

export type Outcome = (typeof OUTCOMES)[number];

export type Tally = Record<Outcome, number>;

const COUNTED_AS: Readonly<Record<Outcome, (count: number) => string>> = {
  pass: (count) => `${count} passed`,
  fail: (count) => `${count} failed`,
  error: (count) => plural(count, 'error'),
  xpass: (count) => plural(count, 'unexpected pass', 'unexpected passes'),
  stale: (count) => `${count} stale in the baseline`,
  xfail: (count) => plural(count, 'known failure'),
  ungated: (count) => `${count} failed but not yet gated`,
  skip: (count) => `${count} skipped`,
};

/** What to call the side of a mismatch that did not come true. */
export const EXPECTED_AS: Readonly<Record<Mismatch['kind'], string>> = {
  expect: 'expected',
  assume: 'assumed',
  invariant: 'invariant',
};

/** Whether the result is a wrong one. An engine's error is not: it has an exit code of its own. */
function failsRun(result: Result): boolean {
  return result.status === 'fail' || result.status === 'xpass' || result.stale !== undefined;
}

export function needsAttention(result: Result): boolean {
  return result.status === 'error' || failsRun(result);
}

export function outcomeOf({ status, stale, ungated }: Result): Outcome {
  if (ungated && status === 'xfail') return 'ungated';
  const wrongAnyway = status === 'error' || status === 'fail' || status === 'xpass';
  return stale === undefined || wrongAnyway ? status : 'stale';
}

export function tally(results: readonly Result[]): Tally {
  const counts: Tally = { error: 0, fail: 0, xpass: 0, stale: 0, ungated: 0, xfail: 0, pass: 0, skip: 0 };
  for (const result of results) counts[outcomeOf(result)]++;
  return counts;
}

/** The counts that are not zero, in words and in the order for reading: `3 passed`, `1 failed`. */
export function countsInWords(counts: Tally): { outcome: Outcome; text: string }[] {
  return (Object.keys(COUNTED_AS) as Outcome[])
    .filter((outcome) => counts[outcome] > 0)
    .map((outcome) => ({ outcome, text: COUNTED_AS[outcome](counts[outcome]) }));
}

/** Why the result is what it is, on one line. Empty for a plain pass. */
export function reasonFor(result: Result): string {
  const { status, message, known, stale } = result;
  if (stale !== undefined)
    return `${result.regression ? 'regression: ' : ''}${stale}${message === undefined ? '' : ` (${message})`}`;
  if (status === 'xpass') return 'passes, though the baseline lists it as a known failure';
  if (outcomeOf(result) === 'ungated') return `not yet gated: ${message ?? 'it fails'}`;
  if (status === 'xfail') return `known failure: ${known || (message ?? 'no reason given')}`;
  return message ?? '';
}

export function crashInWords({ kind, function: place }: Crash): string {
  return `${kind} in ${place}`;
}
