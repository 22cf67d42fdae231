// Sound because a 64-bit execve undoes step 1 and forgets it, and what a child does is nothing to its parent.
import { affinity, insert, rewrite, setUp, step, unusedName, type Vary } from './edit.js';
import { isDeadline } from './facts.js';

/** A new task runs a 32-bit program, and then a 64-bit one again. */
const thereAndBack: Vary = (scenario) =>
  rewrite(scenario, (event, { runs32, isWhole, hadHotplug, capable, all, tasks }) => {
    if (event.action.verb !== 'spawn' || tasks.size > 1 || !runs32 || !isWhole || hadHotplug)
      return undefined;
    const { task } = event.action;
    return [
      event,
      setUp({ verb: 'execve', task, bits: 32 }, affinity(task, capable)),
      step({ verb: 'execve', task, bits: 64 }, affinity(task, all)),
    ];
  });

/** A child of a 32-bit task uses up its own copy of the saved mask. */
const errand: Vary = (scenario) => {
  const child = unusedName(scenario, 'errand');
  return insert(scenario, 1, ({ task, holds }) => {
    if (task?.bits !== 32 || isDeadline(task)) return undefined;
    const events = [
      step({ verb: 'fork', task: task.name, child }),
      step({ verb: 'execve', task: child, bits: 64 }),
      step({ verb: 'exit', task: child }, ...holds),
    ];
    return { events };
  });
};

export const detour: Vary = (scenario) => {
  const first = errand(scenario);
  return thereAndBack(first ?? scenario) ?? first;
};
