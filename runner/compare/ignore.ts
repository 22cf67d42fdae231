// What `--ignore` takes: an observation, which is not compared, or a verb or an optional argument, which is not played.
import { EVERYTHING } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';

export const IGNORABLE: readonly string[] = Object.values(EVERYTHING).flat();

/** An engine that can do all but what is ignored. */
export function allBut(ignored: readonly string[]): Capabilities {
  const isKept = (name: string): boolean => !ignored.includes(name);
  return { verbs: EVERYTHING.verbs.filter(isKept), features: EVERYTHING.features.filter(isKept) };
}
