import { ProtocolError } from '../engine/engine-error.js';
import {
  isPerTask,
  type Observable,
  OBSERVABLES,
  type Observation,
  OBSERVED,
} from '../scenario/observation.js';
import { ThreadGroups } from '../scenario/thread-groups.js';
import type { Action } from '../scenario/verbs.js';
import { taskStartedBy } from '../scenario/verbs.js';
import { code } from '../support/suggest.js';

const PER_TASK = OBSERVABLES.filter(isPerTask);

/** The tasks that a machine must show, which follow from its answers. A task left out would escape every invariant. */
export class LiveTasks {
  readonly #live = new Set<string>();
  readonly #ended = new Set<string>();

  readonly #groups = new ThreadGroups();

  /** Throws `ProtocolError`. */
  check(action: Action, saw: Observation): void {
    const isShown = (name: string): boolean =>
      Object.hasOwn(saw.affinity ?? saw.bits ?? saw.policy ?? saw.attached ?? {}, name);
    const started = taskStartedBy(action);
    // A spawn that fails in its execve may leave a task behind.
    if (started !== undefined && (saw.errno === 0 || (action.verb === 'spawn' && isShown(started))))
      this.#live.add(started);
    // A thread that outlives an execve is the policy's fault, for a scenario to find.
    const ended = (saw.errno === 0 ? this.#groups.endedBy(action) : []).filter(
      (name) => action.verb === 'exit' || !isShown(name),
    );
    for (const name of [...ended, ...(saw.killed ?? [])]) if (this.#live.delete(name)) this.#ended.add(name);
    for (const key of PER_TASK) if (saw[key] !== undefined) this.#checkNames(key, saw[key] as object);
  }

  #checkNames(key: Observable, values: object): void {
    const names = Object.keys(values);
    const stray = names.find((name) => !this.#live.has(name));
    if (stray !== undefined) {
      const which = this.#ended.has(stray) ? 'has exited' : 'no event has started';
      throw new ProtocolError(`\`${key}\` in the observation has the task ${code(stray)}, which ${which}`);
    }
    if (names.length === this.#live.size || OBSERVED[key].width) return;
    const missing = [...this.#live].find((name) => !Object.hasOwn(values, name)) ?? '';
    throw new ProtocolError(`\`${key}\` in the observation lacks the live task ${code(missing)}`);
  }
}
