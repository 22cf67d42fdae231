// Sound because the document goes by masks, and never by whether a task is running or by what else wants its CPUs.
import type { Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { has, hotplugs, insert, setUp, step, unusedName, type Vary } from './edit.js';
import { isHotplug, splitsDomain } from './facts.js';

/** Each capable CPU takes a thread, which costs a real kernel time at every event. */
const MOST_CPUS = 4;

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
  if (has(scenario, (action) => splitsDomain(action) || action.verb === 'spin')) return undefined;
  const leader = unusedName(scenario, 'load');
  const rest = [step({ verb: 'execve', task: leader, bits: 64 }), step({ verb: 'exit', task: leader })];
  // Linux treats a running task otherwise than a sleeping one in hotplug, and in what it charges for a deadline.
  const mayRun = !hotplugs(scenario) && !scenario.events.some(makesDeadlineTask);
  return insert(scenario, 1, ({ facts, task, next }) => {
    if (!task || !next || facts.pinned === undefined || !facts.isWhole) return undefined;
    if (facts.capable.size > MOST_CPUS || !places32(next.action, task.bits)) return undefined;
    // With the leader, and the task if it spins, there is one more than there are CPUs.
    const threads = [...facts.capable]
      .slice(mayRun ? 1 : 0)
      .map((cpu) => unusedName(scenario, `load-${cpu}`));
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

function makesDeadlineTask({ action, added }: Event): boolean {
  return !added && 'policy' in action && action.policy === 'SCHED_DEADLINE';
}

function places32(action: Action, bits: number): boolean {
  if (action.verb === 'execve') return action.bits === 32 && !action.during;
  return bits === 32 && (isHotplug(action) || 'cpus' in action || 'cpuset' in action);
}
