import { createHash } from 'node:crypto';
import { CLAUSES } from '../../src/scenario/clauses.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { messageOf } from '../../src/support/message-of.js';
import { partOf } from '../../src/support/part-of.js';
import { code, didYouMean } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import type { Shard } from '../results/report.js';

/** A scenario must pass every filter that is given; within one list, any item will do. */
export interface Filters {
  /** Matches the name: as plain text, or as a regular expression. */
  readonly grep?: string | RegExp | undefined;
  readonly tags?: readonly string[] | undefined;
  /** Clause ids, or the part before the dot for a whole group: `execve`. */
  readonly clauses?: readonly string[] | undefined;
}

export function selectScenarios(
  scenarios: readonly Scenario[],
  { grep, tags = [], clauses = [] }: Filters,
): Scenario[] {
  const matchesName = nameMatcher(grep, scenarios);
  const ids = new Set(clauses.flatMap(clauseIds));
  return scenarios.filter(
    (scenario) =>
      matchesName(scenario.name) &&
      (tags.length === 0 || scenario.tags.some((tag) => tags.includes(tag))) &&
      (ids.size === 0 || scenario.covers.some((id) => ids.has(id))),
  );
}

function nameMatcher(grep: Filters['grep'], scenarios: readonly Scenario[]): (name: string) => boolean {
  if (grep === undefined) return () => true;
  if (grep instanceof RegExp) return (name) => name.search(grep) >= 0;
  try {
    const pattern = new RegExp(grep);
    // A pasted name must find itself, whatever brackets it has.
    return (name) => name.includes(grep) || pattern.test(name);
  } catch (error) {
    if (scenarios.some(({ name }) => name.includes(grep))) return (name) => name.includes(grep);
    throw new UsageError(`--grep: ${messageOf(error)}`);
  }
}

function clauseIds(wanted: string): string[] {
  const all = CLAUSES.map(({ id }) => id);
  const ids = all.filter((id) => id === wanted || id.startsWith(`${wanted}.`));
  if (ids.length > 0) return ids;
  const groups = all.map((id) => id.slice(0, id.indexOf('.')));
  throw new UsageError(
    `unknown clause ${code(wanted)}; ${didYouMean(wanted, [...all, ...groups]) ?? '`asym32 coverage` lists them'}`,
  );
}

/** A scenario's shard follows from its file and name alone, so adding others never moves it. */
export function takeShard(
  scenarios: readonly Scenario[],
  { index, total }: Omit<Shard, 'selection'>,
): { scenarios: Scenario[]; shard: Shard } {
  const selection = createHash('sha256');
  const taken = scenarios.filter(({ origin, name, topology }) => {
    const id = JSON.stringify([origin.file, name]);
    selection.update(id + topology.cgroup);
    return partOf(id, total) === index - 1;
  });
  return { scenarios: taken, shard: { index, total, selection: selection.digest('hex').slice(0, 16) } };
}
