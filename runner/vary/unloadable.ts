// Sound because on any Linux an execve that fails leaves the task as it was, and the document speaks only of one that succeeds.
import { errno, insert, step, type Vary } from './edit.js';

export const unloadable: Vary = (scenario) =>
  insert(scenario, 2, ({ task, holds }) => {
    if (!task) return undefined;
    const bits = task.bits === 32 ? 64 : 32;
    return {
      events: [
        step({ verb: 'execve', task: task.name, bits, interpreter: 'missing' }, errno('any'), ...holds),
      ],
    };
  });
