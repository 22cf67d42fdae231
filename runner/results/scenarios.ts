import type { Scenario } from '../../src/scenario/scenario.js';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import type { Difference, Disagreement, Report, Result, ScenarioId } from './report.js';

/** One scenario across the engines. */
export interface ScenarioResults extends ScenarioId {
  readonly line: number;
  readonly covers: readonly string[];
  readonly topology: Result['topology'];
  readonly results: readonly Result[];
  readonly difference: Difference | undefined;
}

/** A variation may play a case under another cgroup version than the one that names it. */
export type VariedScenario = Scenario & { readonly writtenFor?: ScenarioId['cgroup'] };

export function idOf({ origin, name, topology, variation, writtenFor }: VariedScenario): ScenarioId {
  return { file: origin.file, name, cgroup: writtenFor ?? topology.cgroup, ...(variation && { variation }) };
}

/** A text that is equal for the same scenario on the same engine. */
export function resultKey(id: ScenarioId & { readonly engine: string }): string {
  // A label may end in a space, which a baseline does not keep.
  return JSON.stringify(id.engine.trim()) + scenarioKey(id);
}

export function scenarioKey({ file, name, cgroup, variation }: ScenarioId): string {
  return JSON.stringify([file, name, cgroup, variation]);
}

/** The same for a scenario and all its variations. */
export function writtenKey({ file, name, cgroup }: ScenarioId): string {
  return scenarioKey({ file, name, cgroup });
}

/** The name, with the cgroup version unless it is the default, and the variation. */
export function titleOf({ name, cgroup, variation }: ScenarioId): string {
  return `${name}${cgroup === 'v2' ? '' : ` (cgroup ${cgroup})`}${variation ? ` (variation ${variation})` : ''}`;
}

type Placed = ScenarioId & { readonly line: number };

/** The order in which a run takes scenarios. The cases of one document tie, and a stable sort keeps their order. */
export function byPlace(a: Placed, b: Placed): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line;
}

export function scenariosOf(report: Report): ScenarioResults[] {
  const differences = new Map(report.differences?.map((found) => [scenarioKey(found), found]));
  const scenarios = [...groupBy(report.results, scenarioKey)].map(([key, results]) => {
    const { file, name, cgroup, variation, line, covers, topology } = results[0];
    return {
      file,
      name,
      cgroup,
      ...(variation && { variation }),
      line,
      covers,
      topology,
      results,
      difference: differences.get(key),
    };
  });
  return scenarios.sort(byPlace);
}

export function disagreementInWords({ subject, seen }: Disagreement): string {
  const camps = [...groupBy(seen, ({ text }) => text)].map(
    ([text, alike]) => `${text} on ${alike.map(({ engine }) => engine).join(', ')}`,
  );
  return `${subject}: ${camps.join('; ')}`;
}

/** On one line: `event 3, affinity of app: 2 on reference; 2-3 on linux-6.1, linux-6.12`. */
export function differenceInWords({ event, disagreements }: Difference): string {
  const [first, ...others] = disagreements;
  if (!first) return `event ${event}`;
  const more = others.length > 0 ? ` (and ${plural(others.length, 'more value')})` : '';
  return `event ${event}, ${disagreementInWords(first)}${more}`;
}
