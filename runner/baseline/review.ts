import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Suite } from '../../src/scenario/load.js';
import { packagePath } from '../../src/support/package-info.js';
import type { Result } from '../results/report.js';
import { idOf, resultKey, scenarioKey } from '../results/scenarios.js';
import type { Baseline, Entry, Known } from './baseline.js';

/** What a baseline would say of a result. A pass needs no entry, and an engine's error is never accepted. */
export function knownFrom({ status, mismatches = [] }: Result): Known | undefined {
  if (status === 'skip') return { status };
  if (status !== 'fail' && status !== 'xfail') return undefined;
  const seen = mismatches.map(
    ({ path, value }) => [path.join('.'), value === undefined ? 'absent' : String(value).trim()] as const,
  );
  return { status: 'fail', event: mismatches[0]?.event ?? 0, seen: Object.fromEntries(seen) };
}

/** The result in the light of the baseline. */
export function review(baseline: Baseline, result: Result): Result {
  const entry = baseline.entries.get(resultKey(result));
  const now = knownFrom(result);
  if (result.status === 'error' || (!entry && !now)) return result;
  if (!entry) {
    return {
      ...result,
      stale:
        now?.status === 'skip' ? 'it is skipped, and the baseline does not say so' : 'this failure is new',
    };
  }
  const { known, reason } = entry;
  if (isDeepStrictEqual(known, now))
    return { ...result, status: known.status === 'fail' ? 'xfail' : 'skip', known: reason };

  const listed = `${baseline.file}:${entry.line} lists ${inWords(known)}`;
  if (!now) return { ...result, status: 'xpass', known: reason, stale: `it now passes, but ${listed}` };
  const change =
    now.status === 'skip'
      ? 'it is now skipped'
      : known.status === 'skip'
        ? 'it now fails'
        : 'it fails differently';
  return { ...result, known: reason, stale: `${change}: ${listed}` };
}

function inWords(known: Known): string {
  if (known.status === 'skip') return 'a skip';
  const values = Object.entries(known.seen).map(([key, value]) => `${key} ${value === '' ? '""' : value}`);
  return `a failure at event ${known.event} with ${values.join(', ')}`;
}

/**
 * The entries of these engines that name no scenario: their file lacks it, or is gone.
 * A file that exists but was not read is simply outside this run.
 */
export function orphansOf(baseline: Baseline, engines: readonly string[], suite: Suite): Entry[] {
  const scenarios = new Set(suite.scenarios.map((scenario) => scenarioKey(idOf(scenario))));
  const read = new Set(suite.files.map(({ file }) => file));
  const isElsewhere = (file: string): boolean =>
    !read.has(file) && (existsSync(file) || existsSync(packagePath(file)));
  return [...baseline.entries.values()].filter(
    (entry) =>
      engines.includes(entry.engine) && !scenarios.has(scenarioKey(entry)) && !isElsewhere(entry.file),
  );
}
