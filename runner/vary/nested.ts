// Sound because each new level has the CPUs of the cpuset above it, so a task gets the same CPUs and a walk the same answer.
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { renameCheck, renameEvent } from '../../src/scenario/rename.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import { has, setUp, type Vary } from './edit.js';
import { isHotplug, succeeds } from './facts.js';

const LEVELS = ['/1', '/1/2', '/1/2/3', '/1/2/3/4'] as const;

/** Where a cpuset itself goes, and where its tasks and children do. */
const outer = (path: string): string => path.replace(/(?<=.)\//g, `${LEVELS[3]}/`);
const inner = (path: string): string => (path === '/' ? path : outer(path) + LEVELS[3]);

const moved = (check: Check): Check =>
  renameCheck(check, { cpuset: check.path[0] === 'cpusets' ? outer : inner });

export const nested: Vary = (scenario) => {
  // At each hotplug, Linux may reset the masks in a cpuset that has no CPUs of its own.
  const inherits = scenario.topology.cgroup === 'v2' && !has(scenario, isHotplug);
  const made = new Set(['/']);
  const events: Event[] = [];
  for (const event of scenario.events) {
    const { action } = event;
    const renamed = renameEvent(event, { cpuset: action.verb === 'cpuset' ? outer : inner }) as Event;
    events.push({ ...renamed, expect: event.expect.map(moved), assume: event.assume.map(moved) });
    if (action.verb !== 'cpuset' || action.path === '/') continue;

    // The levels would stand between a write and what refuses it, or between a root domain and its parent.
    const needsParent = action.partition !== undefined && parentPath(action.path) !== '/';
    if (!succeeds(event) || needsParent || action.sched_load_balance === false) return undefined;
    const cpus = inherits || action.cpus === undefined ? {} : { cpus: action.cpus };
    if (!made.has(action.path))
      events.push(
        ...LEVELS.map((level) => setUp({ verb: 'cpuset', path: outer(action.path) + level, ...cpus })),
      );
    // One write cannot change the levels' copies of the CPUs too.
    else if ('cpus' in cpus) return undefined;
    made.add(action.path);
  }
  return made.size > 1 ? { ...scenario, events } : undefined;
};
