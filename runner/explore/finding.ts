import type { Observation } from '../../src/scenario/observation.js';
import { maskAt } from '../../src/scenario/observed-values.js';
import type { Action } from '../../src/scenario/verbs.js';
import { violationIn } from '../results/comparison.js';
import type { Disagreement } from '../results/report.js';
import type { Candidate } from './simplify.js';

/** A scenario, cut off at the event where two engines part. */
export interface Finding extends Candidate {
  readonly disagreements: readonly Disagreement[];
  /** What the first engine saw after each event. */
  readonly observations: readonly Observation[];
}

/** An action without its names and CPUs. */
function actionKind(action: Action): string {
  switch (action.verb) {
    case 'execve':
      return [`execve${action.bits}`, action.fault && 'fault', action.during && 'during']
        .filter(Boolean)
        .join('-');
    case 'cpuset':
      return action.partition === 'root' || action.sched_load_balance === false ? 'root-domain' : 'cpuset';
    case 'sched_setattr':
      return action.policy === 'SCHED_DEADLINE' ? 'deadline' : 'not-deadline';
    case 'sched_setaffinity':
      return action.by === undefined ? 'setaffinity' : 'setaffinity-by';
    default:
      return action.verb.replaceAll('_', '-');
  }
}

/** How the second engine's value relates to the first's, without the CPUs themselves. */
function relation({ path, subject, seen: [first, second] }: Disagreement): string {
  if (subject === 'crash') return `${first?.text} to ${second?.text}`;
  const [a, b] = [first?.value, second?.value].map((value) => maskAt(path, value));
  if (!a || !b) return `${String(first?.value)} to ${String(second?.value)}`;
  if (a.isSubsetOf(b)) return 'wider';
  return b.isSubsetOf(a) ? 'narrower' : 'other';
}

/** What goes wrong, whatever led there: the last verb, how the first differing value differs, and the clause that this breaks. */
export function symptomOf({ actions, disagreements }: Finding): string {
  const [first, clause] = [disagreements[0], violationIn(disagreements)?.clause];
  const last = actions.at(-1) as Action;
  const verb = actionKind(
    last.verb === 'execve' ? { verb: 'execve', task: last.task, bits: last.bits } : last,
  );
  return first ? `${verb} ${first.path[0]} ${relation(first)}${clause ? ` against ${clause}` : ''}` : verb;
}

/** The kinds of event that lead up to the last one. Making tasks and cpusets is in nearly every scenario. */
export function causesOf({ actions }: Finding): string[] {
  const last = actions.at(-1);
  const leading = last?.verb === 'execve' && (last.fault ?? last.during) ? actions : actions.slice(0, -1);
  return [...new Set(leading.map(actionKind))].filter((kind) => kind !== 'spawn' && kind !== 'cpuset').sort();
}
