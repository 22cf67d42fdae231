// What `--strict` adds: a run also fails on what it did not check, or accepts without a reason.
import { unobserved } from '../../src/engine/capabilities.js';
import type { Observable } from '../../src/scenario/observation.js';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import { resultsOn } from './clause-verdicts.js';
import { skipReason, skipsOf } from './comparison.js';
import type { EngineSummary, Report, ScenarioId } from './report.js';
import { titleOf } from './scenarios.js';

interface Gap {
  readonly engine?: string;
  readonly name: string;
  readonly gist: string;
  readonly message: string;
  readonly output: readonly string[];
}

/** What the defaults and the invariants check after every event. Any other check is written, and skips its scenario. */
const ALWAYS_CHECKED: readonly Observable[] = ['affinity', 'bits', 'sysfs', 'splat'];

const MOST_LISTED = 10;

/** Words that stand where a reason is yet to be written: the first kind also when more follows. */
const OPENS_A_PLACEHOLDER = /^(?:todo|tbd|tba|fixme|xxx+|wip|placeholder)\b/;
const IS_A_PLACEHOLDER =
  /^(?:|x+|to do|fix me|n a|na|none|null|nil|unknown|later|reason|no reason|true|false|say why this is accepted)$/;

function isPlaceholder(reason: string | undefined): boolean {
  const words =
    reason
      ?.toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? '';
  return reason !== undefined && (OPENS_A_PLACEHOLDER.test(words) || IS_A_PLACEHOLDER.test(words));
}

function droppedChecks({ capabilities }: EngineSummary): Observable[] {
  return unobserved(capabilities).filter((key) => ALWAYS_CHECKED.includes(key));
}

function listing(lines: readonly string[]): string[] {
  const more = lines.length - MOST_LISTED;
  return [...lines.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${more} more`] : [])];
}

function placeOf(scenario: ScenarioId & { readonly line: number }): string {
  return `${scenario.file}:${scenario.line}  ${titleOf(scenario)}`;
}

function reasonGaps(
  accepted: readonly (ScenarioId & { line: number; known?: string; ungated?: true })[],
): Gap[] {
  const todos = accepted.filter(({ known, ungated }) => !ungated && isPlaceholder(known));
  if (todos.length === 0) return [];
  const message = `the baseline has a blank or a placeholder such as TODO for a reason in ${plural(todos.length, 'entry', 'entries')}`;
  return [
    {
      name: 'the baseline gives its reasons',
      gist: 'missing reasons',
      message,
      output: listing(todos.map(placeOf)),
    },
  ];
}

function engineGaps(engine: EngineSummary, report: Report): Gap[] {
  const results = resultsOn(engine.label, report).filter(({ ungated }) => !ungated);
  const skips = skipsOf({ ...report, results }).filter(({ known }) => known === undefined);
  const dropped = results.some(({ status }) => status !== 'skip') ? droppedChecks(engine) : [];
  return [
    ...[...groupBy(skips, skipReason)].map(([reason, alike]) => ({
      name: `no unlisted skip: ${reason}`,
      gist: 'unlisted skips',
      message: `${plural(alike.length, 'skip')} that no baseline lists: ${reason}`,
      output: listing(alike.map(placeOf)),
    })),
    ...dropped
      .filter((key) => !report.ignored?.names.includes(key))
      .map((key) => ({
        name: `the engine observes ${key}`,
        gist: 'dropped checks',
        message: `the checks of \`${key}\` were dropped, since the engine does not observe it`,
        output: [],
      })),
    ...reasonGaps(results),
  ].map((gap) => ({ ...gap, engine: engine.label }));
}

function goneGaps({ baseline }: Report): Gap[] {
  if (!baseline?.gone) return [];
  const message = `the baseline lists ${plural(baseline.gone.length, 'difference')} that the engines no longer show`;
  const output = listing(
    baseline.gone.map(({ line, difference }) => `${baseline.file}:${line}  ${difference}`),
  );
  return [
    { name: 'no known difference has gone', gist: 'known differences that have gone', message, output },
  ];
}

export function strictGaps(report: Report): Gap[] {
  return [
    ...report.engines.flatMap((engine) => engineGaps(engine, report)),
    ...reasonGaps(report.differences?.flatMap((first) => [first, ...(first.later ?? [])]) ?? []),
    ...goneGaps(report),
  ];
}
