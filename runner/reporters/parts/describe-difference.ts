import { maskAt } from '../../../src/scenario/observed-values.js';
import { printable } from '../../../src/support/printable.js';
import type { Difference } from '../../results/report.js';
import { differenceInWords, type ScenarioResults } from '../../results/scenarios.js';
import { frameLines, heading, indented, sidesTable, type Style } from './block.js';

const MOST_LATER = 10;

/** What follows a difference: faults, and the skips after which nothing more was compared. */
export function sequelOf({ later = [] }: Difference, results: ScenarioResults['results']): string[] {
  return [
    ...later.slice(0, MOST_LATER).map((fault) => `then ${differenceInWords(fault)}`),
    ...(later.length > MOST_LATER ? [`and ${later.length - MOST_LATER} more`] : []),
    ...results.flatMap(({ engine, skippedAt }) =>
      skippedAt ? `${engine} skipped from event ${skippedAt.event} on: ${skippedAt.reason}` : [],
    ),
  ];
}

/** The first event at which the engines part, and what each saw there. */
export function describeDifference(
  difference: Difference,
  { covers, topology, results }: ScenarioResults,
  style: Style = {},
): string {
  const tables = difference.disagreements.map(({ path, subject, seen }) => {
    const sides = seen.map(({ engine, value, text }) => ({
      label: engine,
      text,
      cpus: maskAt(path, value),
      tint: text === seen[0]?.text ? undefined : ('yellow' as const),
    }));
    return sidesTable(subject, sides, topology, style);
  });
  const sequel = sequelOf(difference, results).map(printable);
  return [
    ...heading(difference, [`[event ${difference.event}]`, covers.join(' ')], style),
    '',
    ...frameLines(difference, style),
    ...tables.flatMap((table, index) => (index === 0 ? table : ['', ...table])),
    ...(sequel.length > 0 ? ['', ...indented(sequel)] : []),
  ].join('\n');
}
