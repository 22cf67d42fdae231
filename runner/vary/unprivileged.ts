// Sound because the document never asks whose a task is, and each gives up root only once it has no more need of it.
import type { Event, Scenario } from '../../src/scenario/scenario.js';
import { type Action, taskStartedBy } from '../../src/scenario/verbs.js';
import { has, rewrite, setUp, type Vary } from './edit.js';
import { Facts, succeeds } from './facts.js';

const UID = 1000;

const callerOf = (action: Action & { task: string }): string => ('by' in action && action.by) || action.task;

/** For each event, the tasks that need root then or later: for a call of their own, or for a child's. */
function rootsAt(scenario: Scenario): Map<Event, ReadonlySet<string>> {
  const facts = new Facts(scenario.topology);
  for (const event of scenario.events) facts.follow(event);
  const roots = new Set<string>();
  const found = new Map<Event, ReadonlySet<string>>();
  for (const event of scenario.events.toReversed()) {
    const { action, added } = event;
    if (!('task' in action)) continue;
    const child = taskStartedBy(action);
    const isForChild = child !== undefined && ('cpuset' in action || roots.has(child));
    if (child !== undefined) roots.delete(child);
    // A call that another variation adds to be refused may be refused for any reason.
    const isForPolicy = 'policy' in action && !(added && succeeds(event) === false);
    const isAboutRoot =
      'by' in action && (roots.has(action.task) || added !== undefined || facts.isLost || facts.isBusy);
    if ((isForChild && child !== action.task) || isForPolicy || isAboutRoot) roots.add(callerOf(action));
    found.set(event, new Set(roots));
  }
  return found;
}

export const unprivileged: Vary = (scenario) => {
  if (has(scenario, (action) => 'uid' in action)) return undefined;
  const roots = rootsAt(scenario);
  const users = new WeakSet();
  return rewrite(scenario, (event, { tasks }) => {
    const { action } = event;
    if (!('task' in action) || action.verb === 'exit') return undefined;
    const changes = [...new Set([action.task, callerOf(action)])].flatMap((name) => {
      const task = tasks.get(name);
      if (!task || users.has(task) || roots.get(event)?.has(name)) return [];
      users.add(task);
      return setUp({ verb: 'setuid', task: name, uid: UID });
    });
    return changes.length > 0 ? [...changes, event] : undefined;
  });
};
