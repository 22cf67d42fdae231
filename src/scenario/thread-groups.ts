import { type Action, lifeIn } from './verbs.js';

/** Which tasks are threads of one process, as far as that follows from the actions that have succeeded. */
export class ThreadGroups {
  readonly #groupOf = new Map<string, Set<string>>();

  /** Gives the tasks that the action ends: the one that exits, or the other threads of one that executes. */
  endedBy(action: Action): string[] {
    const life = lifeIn(action.verb);
    if (!life) return [];
    const names = action as Record<string, string>;
    const name = names[life.name] as string;
    if (life.creates) this.#leave(name);
    if (life.thread) {
      const task = names['task'] as string;
      const group = this.#groupOf.get(task) ?? new Set([task]);
      this.#groupOf.set(task, group).set(name, group.add(name));
    }
    if (!life.ends) return [];
    const threads = [...(this.#groupOf.get(name) ?? [])];
    const ended = life.ends === 'itself' ? [name] : threads.filter((other) => other !== name);
    for (const other of ended) this.#leave(other);
    return ended;
  }

  #leave(name: string): void {
    this.#groupOf.get(name)?.delete(name);
    this.#groupOf.delete(name);
  }
}
