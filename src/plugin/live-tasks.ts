import { ProtocolError } from '../engine/engine-error.js';
import { type Observation, OBSERVED, PER_TASK } from '../scenario/observation.js';
import { code } from '../support/suggest.js';

/**
 * Throws `ProtocolError` unless all keys of an observation tell of the same tasks, each named by some event.
 * Whether those are the ones that should live is for the invariants to judge.
 */
export function checkTasks(saw: Observation, named: ReadonlySet<string>): void {
  const parts = PER_TASK.flatMap((key) =>
    saw[key] === undefined ? [] : [{ key, names: Object.keys(saw[key] as object) }],
  );
  const live = new Set<string>();
  for (const { key, names } of parts) {
    const stray = names.find((name) => !named.has(name));
    if (stray !== undefined)
      throw new ProtocolError(
        `\`${key}\` in the observation has the task ${code(stray)}, which no event has started`,
      );
    for (const name of names) live.add(name);
  }
  for (const { key, names } of parts) {
    if (names.length === live.size || OBSERVED[key].width) continue;
    const missing = [...live].find((name) => !names.includes(name)) ?? '';
    throw new ProtocolError(`\`${key}\` in the observation lacks the live task ${code(missing)}`);
  }
}
