import type { Action } from './verbs.js';

/** Which tasks are threads of one process, as far as that follows from the actions that have succeeded. */
export class ThreadGroups {
  readonly #groupOf = new Map<string, Set<string>>();

  /** Gives the tasks that the action ends: the one that exits, or the other threads of one that executes. */
  endedBy(action: Action): string[] {
    if (action.verb === 'clone') {
      const group = this.#groupOf.get(action.task) ?? new Set([action.task]);
      this.#groupOf.set(action.task, group).set(action.thread, group.add(action.thread));
    }
    if (action.verb !== 'exit' && action.verb !== 'execve') return [];
    const group = this.#groupOf.get(action.task) ?? new Set();
    const ended = action.verb === 'exit' ? [action.task] : [...group].filter((name) => name !== action.task);
    for (const name of ended) {
      group.delete(name);
      this.#groupOf.delete(name);
    }
    return ended;
  }
}
