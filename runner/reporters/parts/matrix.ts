import { CLAUSES, type Clause } from '../../../src/scenario/clauses.js';
import { OUTCOMES, tally, type Outcome, type Tally } from '../../results/outcome.js';
import type { ScenarioResults } from '../../results/scenarios.js';

/** How one engine did on the scenarios of one clause. */
export interface Cell {
  readonly engine: string;
  readonly counts: Tally;
  /** The worst of the results; absent when there is none. */
  readonly outcome: Outcome | undefined;
  /** How many results have that outcome, out of those that were checked: `2/5`. */
  readonly share: string;
}

export interface MatrixRow extends Omit<Clause, 'id'> {
  readonly id: string;
  readonly cells: readonly Cell[];
  /** On how many of its scenarios the engines differ. */
  readonly differing: number;
}

const NO_CLAUSE = '(no clause)';

export function clausesOf({ covers }: ScenarioResults): readonly string[] {
  return covers.length > 0 ? covers : [NO_CLAUSE];
}

function cellOf(engine: string, scenarios: readonly ScenarioResults[]): Cell {
  const results = scenarios.flatMap((scenario) =>
    scenario.results.filter((result) => result.engine === engine),
  );
  const counts = tally(results);
  const outcome = OUTCOMES.find((candidate) => counts[candidate] > 0);
  const total = outcome === 'skip' ? results.length : results.length - counts.skip;
  return { engine, counts, outcome, share: outcome ? `${counts[outcome]}/${total}` : '' };
}

/** A row for each clause that the scenarios cover, in the document's order. */
export function clauseMatrix(scenarios: readonly ScenarioResults[], engines: readonly string[]): MatrixRow[] {
  const covered = new Set(scenarios.flatMap(clausesOf));
  const known = CLAUSES.filter(({ id }) => covered.delete(id));
  // A report from another release may name clauses that this one lacks.
  const others = [...covered].sort().map((id) => ({ id, section: 'Other', statement: '' }));
  return [...known, ...others].map((clause) => {
    const covering = scenarios.filter((scenario) => clausesOf(scenario).includes(clause.id));
    return {
      ...clause,
      cells: engines.map((engine) => cellOf(engine, covering)),
      differing: covering.filter(({ difference }) => difference).length,
    };
  });
}

/** Whether some engine does worse than pass or skip. */
export function departs({ cells }: MatrixRow): boolean {
  return cells.some(({ outcome }) => outcome !== undefined && outcome !== 'pass' && outcome !== 'skip');
}
