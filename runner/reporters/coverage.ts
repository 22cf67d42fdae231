import { type Clause, CLAUSES } from '../../src/scenario/clauses.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { plural } from '../../src/support/plural.js';
import { printable } from '../../src/support/printable.js';
import { isBare } from '../verdict/blame.js';

interface ClauseCoverage extends Clause {
  readonly scenarios: readonly { readonly file: string; readonly line: number; readonly name: string }[];
}

/** Clause by clause, the scenarios that test it. One with several cgroup versions counts once. */
export function coverageOf(scenarios: readonly Scenario[]): ClauseCoverage[] {
  const documents = [...new Map(scenarios.map((scenario) => [scenario.origin, scenario])).values()];
  return CLAUSES.map((clause) => ({
    ...clause,
    scenarios: documents
      .filter((each) => each.covers.includes(clause.id) && !isBare(each))
      .map(({ origin: { file, line }, name }) => ({ file, line, name })),
  }));
}

export function coverageText(coverage: readonly ClauseCoverage[], verbose = false): string {
  const width = Math.max(...coverage.map(({ id }) => id.length));
  const count = ({ length }: ClauseCoverage['scenarios']): string =>
    length > 0 ? plural(length, 'scenario') : 'NOT COVERED';
  const blocks = verbose
    ? coverage.map(({ id, section, statement, scenarios }) => [
        `${id}  (${section})  ${count(scenarios)}`,
        `  ${statement}`,
        ...scenarios.map(({ file, line, name }) => printable(`    ${file}:${line}  ${name}`)),
      ])
    : [
        coverage.map(
          ({ id, section, scenarios }) => `${id.padEnd(width)}  ${count(scenarios).padStart(12)}  ${section}`,
        ),
      ];
  const covered = coverage.filter(({ scenarios }) => scenarios.length > 0).length;
  return [...blocks, [`${covered} of ${coverage.length} clauses are covered`]]
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
