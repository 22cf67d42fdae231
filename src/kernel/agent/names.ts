import { parentPath } from '../../scenario/cpuset-path.js';

/** The agent knows tasks and cpusets by number, so no text of a scenario reaches the machine. */
export class Names {
  readonly tasks = new Map<string, string>();
  /** By path, from the root cpuset's folder. */
  readonly folders = new Map([['/', './']]);
  readonly #vcpus = new Map<string, string>();

  numberOf(task: string | { readonly vcpu: string }): string {
    const [numbers, name] = typeof task === 'string' ? [this.tasks, task] : [this.#vcpus, task.vcpu];
    const number = numbers.get(name) ?? `${this.tasks.size + this.#vcpus.size}`;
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
