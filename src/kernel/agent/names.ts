import { parentPath } from '../../scenario/cpuset-path.js';
import type { Operands } from '../runtime/steps.js';

/** The agent knows tasks and cpusets by number, so no text of a scenario reaches the machine. */
export class Names {
  readonly tasks = new Map<string, string>();
  /** By path, from the root cpuset's folder. */
  readonly folders = new Map([['/', './']]);
  readonly #ofGuests = new Map<string, string>();

  numberOf(task: Operands['task']): string {
    const [numbers, name] =
      typeof task === 'string'
        ? [this.tasks, task]
        : [this.#ofGuests, 'vcpu' in task ? `vcpu ${task.vcpu}` : `vm ${task.vm}`];
    const number = numbers.get(name) ?? `${this.tasks.size + this.#ofGuests.size}`;
    numbers.set(name, number);
    return number;
  }

  folderOf(path: string): string {
    const known = this.folders.get(path);
    if (known !== undefined) return known;
    const parent = parentPath(path);
    // The prefix keeps them apart from the machine's own.
    const stem = parent === '/' ? './asym32.' : `${this.folderOf(parent)}/`;
    const folder = `${stem}${this.folders.size}`;
    this.folders.set(path, folder);
    return folder;
  }
}
