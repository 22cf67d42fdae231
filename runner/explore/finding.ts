import { maskAt } from '../../src/scenario/observed-values.js';
import type { Event } from '../../src/scenario/scenario.js';
import { type Action, argumentsOf, asksForRootDomain } from '../../src/scenario/verbs.js';
import type { Candidate } from '../generate/candidate.js';
import { violationIn } from '../results/comparison.js';
import type { Disagreement } from '../results/report.js';

/** A scenario, cut off at the event where two engines part, or where one parts from the document. */
export interface Finding extends Candidate {
  readonly disagreements: readonly Disagreement[];
  /** What goes wrong, whatever led there. Shrinking holds to it. */
  readonly symptom: string;
  /** What tells it from other faults with that symptom on one engine, such as the function that warns. */
  readonly detail: string;
  /** What was seen, on one line. */
  readonly summary: string;
  /** The actions, with the checks that show it. */
  events(): Event[];
}

/** The line by which a baseline lists it. */
export function lineOf({ symptom, detail }: Finding): string {
  return symptom + detail;
}

/** An action without its names and CPUs. Baselines hold these words, so they stay. */
function actionKind(action: Action): string {
  if ('path' in action) return asksForRootDomain(action) ? 'root-domain' : action.verb;
  if ('policy' in action) return action.policy === 'SCHED_DEADLINE' ? 'deadline' : 'not-deadline';
  const verb = action.verb.replace('sched_', '').replaceAll('_', '-');
  const options = argumentsOf(action).flatMap(({ name, kind }) => (kind.optional ? name : []));
  return [action.verb === 'execve' ? verb + action.bits : verb, ...options].join('-');
}

/** How the second value relates to the first, without the CPUs themselves. */
function relation({ path, subject, seen: [first, second] }: Disagreement): string {
  if (subject === 'crash') return `${first?.text} to ${second?.text}`;
  const [a, b] = [first?.value, second?.value].map((value) => maskAt(path, value));
  if (!a || !b) return `${String(first?.value)} to ${String(second?.value)}`;
  if (a.isSubsetOf(b)) return a.equals(b) ? 'spelt otherwise' : 'wider';
  return b.isSubsetOf(a) ? 'narrower' : 'other';
}

/** The last verb, how the first differing value differs, and the clause that this breaks. */
export function symptomOf(last: Action, disagreements: readonly Disagreement[], how?: string): string {
  const [first, clause] = [disagreements[0] as Disagreement, violationIn(disagreements)?.clause];
  const verb = actionKind(last).replace(/(?<=^execve\d+)-.*/, '');
  return `${verb} ${first.path[0]} ${how ?? relation(first)}${clause ? ` against ${clause}` : ''}`;
}

/** The kinds of event that lead up to the last one. Making tasks and cpusets is in nearly every scenario. */
export function causesOf({ actions }: Finding): string[] {
  const kinds = actions.map(actionKind);
  const leading = /^execve\d+-/.test(kinds.at(-1) ?? '') ? kinds : kinds.slice(0, -1);
  return [...new Set(leading)].filter((kind) => kind !== 'spawn' && kind !== 'cpuset').sort();
}
