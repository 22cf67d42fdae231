import { ProtocolError } from '../engine/engine-error.js';
import { isPerTask, OBSERVABLES, type Observation } from '../scenario/observation.js';
import type { Action } from '../scenario/verbs.js';
import { code } from '../support/suggest.js';

const PER_TASK = OBSERVABLES.filter(isPerTask);

/** The tasks that a machine must show, which follow from its answers. A task left out would escape every invariant. */
export class LiveTasks {
  readonly #live = new Set<string>();
  readonly #ended = new Set<string>();

  /** Throws `ProtocolError`. */
  check(action: Action, saw: Observation): void {
    // A spawn that fails in its execve may leave a task behind.
    if (
      action.verb === 'spawn' &&
      (saw.errno === 0 || Object.hasOwn(saw.affinity ?? saw.bits ?? {}, action.task))
    )
      this.#live.add(action.task);
    if (saw.errno === 0) {
      if (action.verb === 'fork') this.#live.add(action.child);
      if (action.verb === 'exit' && this.#live.delete(action.task)) this.#ended.add(action.task);
    }
    for (const name of saw.killed ?? []) if (this.#live.delete(name)) this.#ended.add(name);
    for (const key of PER_TASK) if (saw[key] !== undefined) this.#checkNames(key, saw[key] as object);
  }

  #checkNames(key: string, values: object): void {
    const names = Object.keys(values);
    const stray = names.find((name) => !this.#live.has(name));
    if (stray !== undefined) {
      const which = this.#ended.has(stray) ? 'has exited' : 'no event has started';
      throw new ProtocolError(`\`${key}\` in the observation has the task ${code(stray)}, which ${which}`);
    }
    if (names.length === this.#live.size) return;
    const missing = [...this.#live].find((name) => !Object.hasOwn(values, name)) ?? '';
    throw new ProtocolError(`\`${key}\` in the observation lacks the live task ${code(missing)}`);
  }
}
