import type { Action } from '../../src/scenario/verbs.js';
import type { Hearing } from './hearing.js';
import { isDeadline, type Knowledge, type Task } from './knowledge.js';

/** A coarse name for an event and the state that it leaves, by which a search tells that it has come somewhere new. */
export function situationOf({ machine, saw, rulings, tested }: Hearing, action: Action): string {
  const task = 'task' in action ? machine.tasks.get(action.task) : undefined;
  return [
    Object.keys(action).length,
    action.verb,
    saw.errno,
    [...new Set(rulings.map(({ rule }) => rule))],
    [...tested].filter((clause) => !clause.startsWith('sysfs.')),
    machine.isAsymmetric,
    machine.online.equals(machine.seen),
    task ? stateOf(machine, task) : machine.cgroup,
  ].join();
}

function stateOf(machine: Knowledge, task: Task): unknown[] {
  const { bits, saved, cpuset = '/', mask, threads } = task;
  return [
    bits,
    isDeadline(task) && machine.hasAdmissionControl,
    task.policy,
    saved.possible.map(Boolean),
    saved.mistakes.at(-1)?.[0],
    Math.min(cpuset === '/' ? 1 : cpuset.split('/').length, 4),
    mask.most.isSubsetOf(machine.effectiveOf(cpuset) ?? mask.most),
    threads.size > 1,
  ];
}
