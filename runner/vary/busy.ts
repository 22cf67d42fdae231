// Sound because the document goes by masks, and never by whether a task is running or by what else wants its CPUs.
import type { Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { has, insert, setUp, step, unusedName, type Vary } from './edit.js';
import { isHotplug, splitsDomain } from './facts.js';

/** Each thread that spins costs a real kernel time at every event. */
const MOST_THREADS = 5;

/** A 32-bit process whose threads all spin. */
function load(task: string, threads: readonly string[]): Event[] {
  return [
    step({ verb: 'spawn', task }),
    setUp({ verb: 'execve', task, bits: 32 }),
    ...threads.map((thread) => setUp({ verb: 'clone', task, thread })),
    ...[task, ...threads].map((name) => setUp({ verb: 'spin', task: name })),
  ];
}

/** Loads the machine for the last event that finds a 32-bit task a CPU, since a busy real kernel is slow. */
export const busy: Vary = (scenario) => {
  if (has(scenario, splitsDomain)) return undefined;
  const leader = unusedName(scenario, 'load');
  const isEverDeadline = scenario.events.some(
    ({ action, added }) => !added && 'policy' in action && action.policy === 'SCHED_DEADLINE',
  );
  return insert(scenario, 1, ({ facts, task, next }) => {
    const capable = facts.online.and(facts.capable);
    if (!task || !next || facts.pinned === undefined || !facts.isWhole || facts.hadHotplug) return undefined;
    if (capable.size >= MOST_THREADS || !places32(next.action, task.bits)) return undefined;
    const threads = [...capable].map((cpu) => unusedName(scenario, `load-${cpu}`));
    // Linux treats a running task otherwise than a sleeping one in hotplug, and in what it charges for a deadline.
    const mayRun = !has(scenario, isHotplug) && !isEverDeadline;
    const rest = [step({ verb: 'execve', task: leader, bits: 64 }), step({ verb: 'exit', task: leader })];
    return {
      events: [...load(leader, threads), ...(mayRun ? [setUp({ verb: 'spin', task: task.name })] : [])],
      later: ([event, ...others]) => [
        event as Event,
        ...(others.length > rest.length ? rest : []),
        ...others,
      ],
    };
  });
};

function places32(action: Action, bits: number): boolean {
  if (action.verb === 'execve') return action.bits === 32 && !action.during;
  return bits === 32 && (isHotplug(action) || 'cpus' in action || 'cpuset' in action);
}
