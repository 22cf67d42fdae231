// The table of variations, and applying them by name.
import type { Scenario } from '../../src/scenario/scenario.js';
import { partOf } from '../../src/support/part-of.js';
import { code, didYouMean } from '../../src/support/suggest.js';
import { UsageError } from '../../src/support/usage-error.js';
import { again } from './again.js';
import { busy } from './busy.js';
import { by } from './by.js';
import { bystanders } from './bystanders.js';
import { detour } from './detour.js';
import type { Vary } from './edit.js';
import { child, thread } from './hand-over.js';
import { legacy } from './legacy.js';
import { nested } from './nested.js';
import { persona } from './persona.js';
import { realtime } from './realtime.js';
import { refused } from './refused.js';
import { renumbered } from './renumbered.js';
import { siblings } from './siblings.js';
import { suspended } from './suspended.js';
import { twins } from './twins.js';
import { unloadable } from './unloadable.js';
import { unprivileged } from './unprivileged.js';

export interface Variation {
  readonly vary: Vary;
  /** The revision of the suite that added it. */
  readonly since: number;
}

/** In the order in which several are applied. Each is sound for any scenario, and so for one that is varied already. */
export const VARIATIONS = {
  again: { vary: again, since: 3 },
  nested: { vary: nested, since: 3 },
  legacy: { vary: legacy, since: 3 },
  realtime: { vary: realtime, since: 3 },
  detour: { vary: detour, since: 3 },
  child: { vary: child, since: 3 },
  thread: { vary: thread, since: 3 },
  refused: { vary: refused, since: 3 },
  unloadable: { vary: unloadable, since: 3 },
  siblings: { vary: siblings, since: 3 },
  suspended: { vary: suspended, since: 3 },
  twins: { vary: twins, since: 3 },
  persona: { vary: persona, since: 3 },
  by: { vary: by, since: 3 },
  unprivileged: { vary: unprivileged, since: 3 },
  bystanders: { vary: bystanders, since: 3 },
  busy: { vary: busy, since: 3 },
  renumbered: { vary: renumbered, since: 3 },
} as const satisfies Record<string, Variation>;

export type VariationName = keyof typeof VARIATIONS;

export const VARIATION_NAMES = Object.keys(VARIATIONS) as readonly VariationName[];

/** Gives each once, in the table's order. Throws `UsageError` for a name that it does not know. */
function checkedNames(names: readonly string[]): string[] {
  const places = (name: string): number[] =>
    [...new Set(name.split('+'))].map((part) => {
      const place = VARIATION_NAMES.indexOf(part as VariationName);
      if (place >= 0) return place;
      const hint =
        didYouMean(part, VARIATION_NAMES) ?? `the variations are ${VARIATION_NAMES.toSorted().join(', ')}`;
      throw new UsageError(`unknown variation ${code(part)}; ${hint}`);
    });
  const sorted = names
    .map((name) => places(name).sort((a, b) => a - b))
    .sort((a, b) => (a[0] ?? 0) - (b[0] ?? 0));
  return [...new Set(sorted.map((parts) => parts.map((place) => VARIATION_NAMES[place]).join('+')))];
}

/** What `--vary` and `--variation` ask for. A named one is the only one. */
export function chosenVariations({ vary, variations = [] }: VariationChoice): readonly string[] {
  return variations.length > 0 || !vary ? checkedNames(variations) : VARIATION_NAMES;
}

export interface VariationChoice {
  /** Also plays every variation that applies. */
  readonly vary?: boolean | undefined;
  /** Also plays these variations, and no others. */
  readonly variations?: readonly string[] | undefined;
}

/** The revision of the suite that added a variation, or the last of several. */
export function revisionOf(variation: string): number {
  return Math.max(...variation.split('+').map((name) => VARIATIONS[name as VariationName].since));
}

/** Each of these costs a real kernel as much as all the others together. */
const DEAR: readonly string[] = ['renumbered', 'suspended'] satisfies VariationName[];
const TURNS = 3;

/**
 * Whether `--vary` spares a real kernel this variation. The shipped suite has several scenarios for each clause, so they
 * take turns with the dear ones. A turn follows from the name, which no filter, shard or later release changes.
 */
export function isSpared({ name, revision, variation = '' }: Scenario): boolean {
  if (revision === undefined || !DEAR.includes(variation)) return false;
  return partOf(name, TURNS) !== DEAR.indexOf(variation);
}

/** A longer scenario is no example of a clause any more, and some variations would take it past the format's limits. */
const MOST_EVENTS = 200;

/** Applies those of the variations that apply, and gives `undefined` unless the `needed` ones do. */
export function varied(
  scenario: Scenario,
  names: readonly string[],
  needed: 'any' | 'all' = 'any',
): Scenario | undefined {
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
  return applied.length >= (needed === 'all' ? names.length : 1)
    ? { ...result, variation: applied.join('+') }
    : undefined;
}
