import { type Clause, CLAUSES } from '../../../src/scenario/clauses.js';
import { clausesOf, clauseVerdict, countsAs } from '../../results/clause-verdicts.js';
import { outcomeOf } from '../../results/outcome.js';
import type { ClauseVerdict, EngineSummary, Report } from '../../results/report.js';
import { type ScenarioResults, scenariosOf } from '../../results/scenarios.js';

/** How one engine did on the scenarios of one clause. */
export interface Cell {
  readonly engine: string;
  /** Absent if none of them is in its edition. */
  readonly verdict: ClauseVerdict | undefined;
  /** The clause is broken, and no failure on it fails the run. */
  readonly isKnown: boolean;
  /** How many of them broke it or, if none did, passed: `2/5`. */
  readonly share: string;
}

export interface MatrixRow extends Omit<Clause, 'id'> {
  readonly id: string;
  readonly cells: readonly Cell[];
  /** On how many of its scenarios the engines differ. */
  readonly differing: number;
}

const NO_CLAUSE = '(no clause)';

export function rowsOf({ covers }: ScenarioResults): readonly string[] {
  return covers.length > 0 ? covers : [NO_CLAUSE];
}

function cellOf(id: string, engine: EngineSummary, covering: readonly ScenarioResults[]): Cell {
  const results = covering.flatMap((scenario) =>
    scenario.results.filter((result) => result.engine === engine.label),
  );
  if (results.length === 0) return { engine: engine.label, verdict: undefined, isKnown: false, share: '' };
  const verdict = clausesOf(engine, { results }).find((each) => each.id === id) ?? clauseVerdict(id, results);
  const { passed, failed, skipped } = verdict;
  const breaking = results.filter((result) => countsAs(result, id) === 'failed').map(outcomeOf);
  const isKnown = failed > 0 && breaking.every((outcome) => outcome === 'xfail' || outcome === 'ungated');
  return {
    engine: engine.label,
    verdict,
    isKnown,
    share: `${failed || passed}/${passed + failed + skipped}`,
  };
}

/** A row for each clause that the scenarios cover, in the document's order. */
export function clauseMatrix(report: Report): MatrixRow[] {
  const scenarios = scenariosOf(report);
  const covered = new Set(scenarios.flatMap(rowsOf));
  const known = CLAUSES.filter(({ id }) => covered.delete(id));
  // A report from another release may name clauses that this one lacks.
  const others = [...covered].sort().map((id) => ({ id, section: 'Other', statement: '' }));
  return [...known, ...others].map((clause) => {
    const covering = scenarios.filter((scenario) => rowsOf(scenario).includes(clause.id));
    return {
      ...clause,
      cells: report.engines.map((engine) => cellOf(clause.id, engine, covering)),
      differing: covering.filter(({ difference }) => difference).length,
    };
  });
}

export function isBroken({ cells }: MatrixRow): boolean {
  return cells.some(({ verdict }) => verdict?.status === 'broken');
}
