// Sound because a new task has its parent's mask, saved mask, width and cpuset, and the document treats all tasks alike.
import { renameCheck, renameEvent } from '../../src/scenario/rename.js';
import type { Event } from '../../src/scenario/scenario.js';
import { has, insert, step, unusedName, type Vary } from './edit.js';
import { breedsTrue } from './facts.js';

const handOver =
  (heirIs: 'child' | 'thread'): Vary =>
  (scenario) => {
    let count = 0;
    // A thread that stays is a witness of what the next execve ends, but it would keep its cpuset in use after an exit, or when the other moves alone.
    const stays =
      heirIs === 'thread' && !has(scenario, (action) => action.verb === 'exit' || 'via' in action);
    return insert(scenario, 2, ({ facts, task, holds }) => {
      // A deadline task cannot fork, and a child would not be a thread of its parent's process.
      if (!task || !breedsTrue(task) || (heirIs === 'child' && !facts.isAlone(task))) return undefined;
      const heir = unusedName(scenario, `${heirIs}-${++count}`);
      const renaming = { task: (name: string) => (name === task.name ? heir : name) };
      const inherited = holds.map((check) => renameCheck(check, renaming));
      const birth =
        heirIs === 'child'
          ? step({ verb: 'fork', task: task.name, child: heir }, ...inherited)
          : step({ verb: 'clone', task: task.name, thread: heir }, ...inherited);
      return {
        events: stays ? [birth] : [birth, step({ verb: 'exit', task: task.name }, ...inherited)],
        later: (rest) => rest.map((event) => renameEvent(event, renaming) as Event),
      };
    });
  };

export const child = handOver('child');
export const thread = handOver('thread');
