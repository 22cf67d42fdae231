// What `explore` prints: violations first, and of the rest only as much as was asked for.
import { CLAUSES, editionsOf } from '../../src/scenario/clauses.js';
import type { Edition } from '../../src/scenario/editions.js';
import { plural } from '../../src/support/plural.js';
import { groupViolations, silentLines } from '../reporters/parts/triage.js';
import { violationIn } from '../results/comparison.js';
import type { Disagreement } from '../results/report.js';
import type { Exploration } from './explore.js';
import type { Kind } from './kinds.js';

export interface WrittenKind extends Kind {
  readonly path: string;
}

const disagreementsOf = ({ finding }: Kind): readonly Disagreement[] => finding.disagreements;
const timesSeen = (kinds: readonly Kind[]): number => kinds.reduce((sum, { count }) => sum + count, 0);

function kindLines({ path, finding, count, unstable }: WrittenKind): string[] {
  const facts = [
    plural(finding.actions.length, 'event'),
    `seen ${plural(count, 'time')}`,
    ...(unstable ? ['unstable'] : []),
  ];
  return [`${path}  (${facts.join(', ')})`, `  ${finding.summary}`];
}

/** @param kinds The simplest first. */
export function summaryLines(kinds: readonly WrittenKind[], verbose: boolean): string[] {
  const violations = groupViolations(kinds, disagreementsOf).flatMap(({ title, members }) => [
    `${title}  (${plural(members.length, 'kind')}, seen ${plural(timesSeen(members), 'time')})`,
    ...(verbose ? members : members.slice(0, 1)).flatMap(kindLines).map((line) => `  ${line}`),
  ]);
  const rest = kinds.filter((kind) => !violationIn(disagreementsOf(kind)));
  const silent = verbose
    ? ['Where the document is silent:', ...rest.flatMap(kindLines)]
    : silentLines(rest, disagreementsOf, ({ path }) => path, 'kind');
  return [
    ...(violations.length > 0 ? ['Violations of the document:', ...violations, ''] : []),
    ...(rest.length > 0 ? [...silent, ''] : []),
  ];
}

/** How often each clause was put to the test, so that a quiet run means something. */
export function exercisedLines({ tested }: Exploration, edition: Edition): string[] {
  const clauses = CLAUSES.map(({ id }) => id).filter((id) => editionsOf(id).includes(edition));
  const missed = clauses.filter((id) => !tested.has(id));
  const width = String(Math.max(0, ...tested.values())).length;
  return [
    `Exercised ${clauses.length - missed.length} of ${clauses.length} clauses, each in so many scenarios:`,
    ...clauses.flatMap((id) => (tested.has(id) ? `  ${String(tested.get(id)).padStart(width)}  ${id}` : [])),
    ...(missed.length > 0 ? [`Not exercised: ${missed.join(', ')}`] : []),
    '',
  ];
}

/** @param isDuel Two engines were compared. */
export function tallyInWords({ runs, clean, skipped, kinds, known }: Exploration, isDuel: boolean): string {
  const [fine, faulty, none] = isDuel
    ? ['agreed', 'differed', 'no difference']
    : ['kept to the document', 'violated it', 'no violation'];
  const count = kinds.length + known.size;
  const found = count > 0 ? `${runs - clean - skipped} ${faulty} in ${plural(count, 'kind')}` : none;
  return `${plural(runs, 'scenario')}: ${clean} ${fine}, ${skipped > 0 ? `${skipped} skipped, ` : ''}${found}`;
}
