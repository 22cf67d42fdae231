import { type Action, parametersOf } from './verbs.js';

/** Which tasks are threads of one process, as far as that follows from the actions that have succeeded. */
export class ThreadGroups {
  readonly #groupOf = new Map<string, Set<string>>();

  /** Gives the tasks that the action ends: the one that exits, or the other threads of one that executes. */
  endedBy(action: Action): string[] {
    const names = action as Record<string, string>;
    for (const [key, kind] of parametersOf(action.verb)) {
      if (kind.is !== 'task' || !(kind.creates ?? kind.ends)) continue;
      const [name, task] = [names[key] as string, names['task'] as string];
      if (kind.creates) this.#leave(name);
      if (kind.thread) {
        const group = this.#groupOf.get(task) ?? new Set([task]);
        this.#groupOf.set(task, group).set(name, group.add(name));
      }
      if (!kind.ends) continue;
      const threads = [...(this.#groupOf.get(name) ?? [])];
      const ended = kind.ends === 'itself' ? [name] : threads.filter((other) => other !== name);
      for (const other of ended) this.#leave(other);
      return ended;
    }
    return [];
  }

  #leave(name: string): void {
    this.#groupOf.get(name)?.delete(name);
    this.#groupOf.delete(name);
  }
}
