import { maskAt } from '../../../src/scenario/observed-values.js';
import type { Difference } from '../../results/report.js';
import type { ScenarioResults } from '../../results/scenarios.js';
import { frameLines, heading, sidesTable, type Style } from './block.js';

/** The first event at which the engines part, and what each saw there. */
export function describeDifference(
  difference: Difference,
  { covers, topology }: ScenarioResults,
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
  return [
    ...heading(difference, [`[event ${difference.event}]`, covers.join(' ')], style),
    '',
    ...frameLines(difference, style),
    ...tables.flatMap((table, index) => (index === 0 ? table : ['', ...table])),
  ].join('\n');
}
