// Sound because the document, or any Linux, refuses each of these calls, and a call that is refused changes nothing.
import type { Action } from '../../src/scenario/verbs.js';
import { errno, insert, step, type Vary } from './edit.js';
import { type Facts, isDeadline, type Task } from './facts.js';

function* refusals(facts: Facts, task: Task | undefined): Iterable<Action> {
  if (facts.pinned !== undefined) yield { verb: 'offline', cpu: facts.pinned };
  if (!task) return;
  const only64 = facts.online.minus(facts.capable);
  const unusable = task.bits === 32 && facts.isMismatched ? only64.toString() : '';
  yield { verb: 'sched_setaffinity', task: task.name, cpus: unusable };
  if (!facts.isMismatched) return;
  const execve32 = { verb: 'execve', task: task.name, bits: 32 } as const;
  if (!facts.optedIn && task.bits === 64) yield execve32;
  if (!facts.optedIn || !facts.hasAdmissionControl || facts.hadOwnDomain || only64.isEmpty) return;
  if (task.bits === 64 && isDeadline(task)) yield execve32;
  if (task.bits === 32 && !isDeadline(task))
    yield { verb: 'sched_setattr', task: task.name, policy: 'SCHED_DEADLINE' };
}

export const refused: Vary = (scenario) =>
  insert(scenario, 2, ({ facts, task, holds }) => ({
    events: [...refusals(facts, task)].map((action) => step(action, errno('any'), ...holds)),
  }));
