// Sound because the document goes by the width of the program that a task runs, and a personality does not change that.
import { has, rewrite, step, type Vary } from './edit.js';

export const persona: Vary = (scenario) => {
  if (has(scenario, ({ verb }) => verb === 'personality')) return undefined;
  const given = new WeakSet();
  return rewrite(scenario, (event, facts) => {
    const task = 'task' in event.action ? facts.tasks.get(event.action.task) : undefined;
    // A 32-bit execve comes from each kind of mask and cpuset, so the call is tried again there.
    const isDue = task && (!given.has(task) || (event.action.verb === 'execve' && event.action.bits === 32));
    if (!isDue || !facts.runs32) return undefined;
    given.add(task);
    return [step({ verb: 'personality', task: task.name, persona: 'PER_LINUX32' }), event];
  });
};
