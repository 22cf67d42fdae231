// Sound because the document goes by masks, and never by whether a task is running or by what else wants its CPUs.
import type { Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import { has, hotplugs, insert, setUp, step, unusedName, type Vary } from './edit.js';
import { isHotplug, splitsDomain } from './facts.js';

/** Each capable CPU takes a thread, which costs a real kernel time at every event. */
const MOST_CPUS = 4;
/** A task cannot stop spinning, so one of the scenario's own starts only so many events before the end. */
const MOST_SLOW_EVENTS = 3;

/** A 32-bit process whose other threads all spin, until its next execve ends them. */
function load(task: string, threads: readonly string[]): Event[] {
  return [
    step({ verb: 'spawn', task }),
    setUp({ verb: 'execve', task, bits: 32 }),
    ...threads.map((thread) => setUp({ verb: 'clone', task, thread })),
    ...threads.map((thread) => setUp({ verb: 'spin', task: thread })),
  ];
}

/** Loads the machine for the last event that finds a 32-bit task a CPU, since a busy real kernel is slow. */
export const busy: Vary = (scenario) => {
  if (has(scenario, (action) => splitsDomain(action) || action.verb === 'spin')) return undefined;
  const leader = unusedName(scenario, 'load');
  const calm = step({ verb: 'execve', task: leader, bits: 64 });
  // Linux treats a running task otherwise than a sleeping one in hotplug, and in what it charges for a deadline.
  const mayRun = !hotplugs(scenario) && !scenario.events.some(makesDeadlineTask);
  return insert(scenario, 1, ({ facts, task, next }) => {
    if (!task || !next || facts.pinned === undefined || !facts.isWhole) return undefined;
    if (facts.capable.size > MOST_CPUS || !places32(next.action, task.bits)) return undefined;
    const runs = mayRun && scenario.events.slice(-MOST_SLOW_EVENTS).includes(next);
    const threads = Array.from({ length: facts.capable.size + (runs ? 0 : 1) }, (_, index) =>
      unusedName(scenario, `load-${index + 1}`),
    );
    return {
      events: [...load(leader, threads), ...(runs ? [setUp({ verb: 'spin', task: task.name })] : [])],
      later: (rest) => (rest.length > 1 ? rest.toSpliced(1, 0, calm) : rest),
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
