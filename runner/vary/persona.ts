// Sound because the document goes by the width of the program that a task runs, and a personality does not change that.
import { has, rewrite, setUp, type Vary } from './edit.js';

export const persona: Vary = (scenario) => {
  if (has(scenario, ({ verb }) => verb === 'personality')) return undefined;
  const given = new WeakSet();
  return rewrite(scenario, (event, facts) => {
    const task = 'task' in event.action ? facts.tasks.get(event.action.task) : undefined;
    if (!task || !facts.runs32 || given.has(task)) return undefined;
    given.add(task);
    return [setUp({ verb: 'personality', task: task.name, persona: 'PER_LINUX32' }), event];
  });
};
