// The table of variations, and applying them by name.
import type { Scenario } from '../../src/scenario/scenario.js';
import { groupBy } from '../../src/support/group-by.js';
import { again } from './again.js';
import { by } from './by.js';
import { bystanders } from './bystanders.js';
import { detour } from './detour.js';
import type { Vary } from './edit.js';
import { child, thread } from './hand-over.js';
import { legacy } from './legacy.js';
import { nested } from './nested.js';
import { persona } from './persona.js';
import { refused } from './refused.js';
import { renumbered } from './renumbered.js';
import { suspended } from './suspended.js';
import { twins } from './twins.js';

export interface Variation {
  readonly vary: Vary;
  /** The revision of the suite that added it. */
  readonly since: number;
  /** On a real kernel, those with the same number share a play. */
  readonly play: number;
}

/** In the order in which several are applied. Each is sound for any scenario, and so for one that is varied already. */
export const VARIATIONS = {
  again: { vary: again, since: 3, play: 2 },
  legacy: { vary: legacy, since: 3, play: 2 },
  nested: { vary: nested, since: 3, play: 1 },
  detour: { vary: detour, since: 3, play: 1 },
  child: { vary: child, since: 3, play: 1 },
  thread: { vary: thread, since: 3, play: 2 },
  refused: { vary: refused, since: 3, play: 1 },
  suspended: { vary: suspended, since: 3, play: 1 },
  twins: { vary: twins, since: 3, play: 1 },
  persona: { vary: persona, since: 3, play: 1 },
  by: { vary: by, since: 3, play: 1 },
  bystanders: { vary: bystanders, since: 3, play: 1 },
  renumbered: { vary: renumbered, since: 3, play: 2 },
} as const satisfies Record<string, Variation>;

export type VariationName = keyof typeof VARIATIONS;

export const VARIATION_NAMES = Object.keys(VARIATIONS) as readonly VariationName[];

/** The variations that share a play. */
export const SHARED_PLAYS = [...groupBy(VARIATION_NAMES, (name) => VARIATIONS[name].play).values()];

/** A longer scenario is no example of a clause any more, and some variations would take it past the format's limits. */
const MOST_EVENTS = 200;

/** Applies those of the variations that apply, and gives `undefined` if none does. */
export function varied(scenario: Scenario, names: readonly string[]): Scenario | undefined {
  if (scenario.events.length > MOST_EVENTS) return undefined;
  let result: Scenario = {
    ...scenario,
    events: scenario.events.map((event, written) => ({ ...event, written })),
  };
  const applied: string[] = [];
  for (const name of VARIATION_NAMES.filter((known) => names.includes(known))) {
    const next = VARIATIONS[name].vary(result);
    if (!next) continue;
    applied.push(name);
    const events = next.events.map((event, index) => {
      if (event.written !== undefined) return event;
      const before = next.events.find(({ written }, at) => at > index && written !== undefined);
      return { ...event, added: name, written: before?.written ?? scenario.events.length - 1 };
    });
    result = { ...next, events };
  }
  return applied.length > 0 ? { ...result, variation: applied.join('+') } : undefined;
}
