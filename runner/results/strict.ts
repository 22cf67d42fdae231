// What `--strict` adds: a run also fails on what it did not check, or accepts without a reason.
import { unobserved } from '../../src/engine/capabilities.js';
import type { Observable } from '../../src/scenario/observation.js';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import { resultsOn } from './clause-verdicts.js';
import type { EngineSummary, Report, Result } from './report.js';
import { titleOf } from './scenarios.js';

interface Gap {
  readonly name: string;
  readonly message: string;
  readonly output: readonly string[];
}

/** What the defaults and the invariants check after every event. Any other check is written, and skips its scenario. */
const ALWAYS_CHECKED: readonly Observable[] = ['affinity', 'bits', 'sysfs', 'splat'];

const MOST_LISTED = 10;

export function droppedChecks({ capabilities }: EngineSummary): Observable[] {
  return unobserved(capabilities).filter((key) => ALWAYS_CHECKED.includes(key));
}

function listing(results: readonly Result[]): string[] {
  const places = results
    .slice(0, MOST_LISTED)
    .map((result) => `${result.file}:${result.line}  ${titleOf(result)}`);
  return results.length > MOST_LISTED ? [...places, `and ${results.length - MOST_LISTED} more`] : places;
}

export function strictGaps(engine: EngineSummary, report: Report): Gap[] {
  const results = resultsOn(engine.label, report).filter(({ ungated }) => !ungated);
  const skips = results.filter(
    ({ status, known, stale }) => status === 'skip' && (known ?? stale) === undefined,
  );
  const todos = results.filter(({ known = '' }) => /^\s*TODO\b/.test(known));
  const dropped = results.some(({ status }) => status !== 'skip') ? droppedChecks(engine) : [];
  return [
    ...[...groupBy(skips, ({ message = 'no reason given' }) => message)].map(([reason, alike]) => ({
      name: `no unlisted skip: ${reason}`,
      message: `${plural(alike.length, 'skip')} that no baseline lists: ${reason}`,
      output: listing(alike),
    })),
    ...dropped.map((key) => ({
      name: `the engine observes ${key}`,
      message: `the checks of \`${key}\` were dropped, since the engine does not observe it`,
      output: [],
    })),
    ...(todos.length > 0 ? [todos] : []).map((all) => ({
      name: 'the baseline gives its reasons',
      message: `the baseline has TODO for a reason in ${plural(all.length, 'entry', 'entries')}`,
      output: listing(all),
    })),
  ];
}
