// What `explore` prints: violations first, and of the rest only as much as was asked for.
import { plural } from '../../src/support/plural.js';
import { groupViolations, silentLines } from '../reporters/parts/triage.js';
import { violationIn } from '../results/comparison.js';
import type { Disagreement } from '../results/report.js';
import type { Kind } from './explore.js';

export interface WrittenKind extends Kind {
  readonly path: string;
  /** What each engine saw, on one line. */
  readonly summary: string;
}

const disagreementsOf = ({ finding }: Kind): readonly Disagreement[] => finding.disagreements;
const timesSeen = (kinds: readonly Kind[]): number => kinds.reduce((sum, { count }) => sum + count, 0);

function kindLines({ path, summary, finding, count, unstable }: WrittenKind): string[] {
  const facts = [
    plural(finding.actions.length, 'event'),
    `seen ${plural(count, 'time')}`,
    ...(unstable ? ['unstable'] : []),
  ];
  return [`${path}  (${facts.join(', ')})`, `  ${summary}`];
}

/**
 * @param kinds The simplest first.
 * @param isTriaged `reference` took part.
 */
export function summaryLines(kinds: readonly WrittenKind[], isTriaged: boolean, verbose: boolean): string[] {
  const inFull = (some: readonly WrittenKind[]): string[] => some.flatMap((kind) => [...kindLines(kind), '']);
  if (!isTriaged) return inFull(kinds);

  const violations = groupViolations(kinds, disagreementsOf).flatMap(({ title, members }) => [
    `${title}  (${plural(members.length, 'kind')}, seen ${plural(timesSeen(members), 'time')})`,
    ...(verbose ? members : members.slice(0, 1)).flatMap(kindLines).map((line) => `  ${line}`),
  ]);
  const rest = kinds.filter((kind) => !violationIn(disagreementsOf(kind)));
  return [
    ...(violations.length > 0 ? ['Violations of the document:', ...violations, ''] : []),
    ...(rest.length === 0
      ? []
      : verbose
        ? ['Where the document is silent:', ...inFull(rest)]
        : [...silentLines(rest, disagreementsOf, ({ path }) => path, 'kind'), '']),
  ];
}
