// The checks that make a finding a scenario.
import { type Observable, type Observation, OBSERVED } from '../../src/scenario/observation.js';
import { isList, samePath } from '../../src/scenario/observed-values.js';
import type { Check, Event } from '../../src/scenario/scenario.js';
import type { Action } from '../../src/scenario/verbs.js';
import type { Judgement, Violation } from '../judge/judge.js';
import type { Disagreement } from '../results/report.js';

const ANY_ERRNO: Check = { path: ['errno'], matcher: { one_of: [0, 'any'] } };
const NO_SPLAT: Check = { path: ['splat'], matcher: false };

/** No ruling on an event rests on these values of the same event. */
const OUTCOMES: readonly Observable[] = ['affinity', 'override_warning'];

/**
 * Events that the engine fails, and that every engine which conforms passes or skips: each choice that the engine
 * made is assumed, and only what the document then demands is expected.
 */
export function violationEvents(
  actions: readonly Action[],
  judgements: readonly Judgement[],
  violation: Violation,
): Event[] {
  return actions.map((action, index): Event => {
    const isLast = index === actions.length - 1;
    const choices = lastOfEach(judgements[index]?.choices ?? []);
    if (!isLast) return { action, expect: [], assume: choices };
    // No choice excuses a splat, a crash or a broken invariant.
    if (violation.kind !== 'breach') return { action, expect: [NO_SPLAT], assume: [ANY_ERRNO] };

    const { path, allowed } = violation;
    const isPremise = (choice: Check): boolean =>
      path[0] !== 'errno' && !OUTCOMES.includes(choice.path[0]) && !samePath(choice.path, path);
    return { action, expect: [{ path, matcher: allowed }], assume: choices.filter(isPremise) };
  });
}

/** Events that get to the last one whichever calls are refused on the way. */
export function uncheckedEvents(actions: readonly Action[]): Event[] {
  return actions.map((action) => ({ action, expect: [], assume: [ANY_ERRNO] }));
}

function lastOfEach(checks: readonly Check[]): Check[] {
  return [...new Map(checks.map((check) => [JSON.stringify(check.path), check])).values()];
}

/** Events that expect what the first engine saw where it departs from the defaults, and where the two part. */
export function differenceEvents(
  actions: readonly Action[],
  observations: readonly Observation[],
  disagreements: readonly Disagreement[],
): Event[] {
  return actions.map((action, index): Event => {
    const saw = observations[index];
    // If there is none, the first engine crashed here, which no `expect` can say.
    if (!saw) return { action, expect: [], assume: [] };
    const parted =
      index < actions.length - 1 ? [] : disagreements.filter(({ subject }) => subject !== 'crash');
    const checks = parted.flatMap(({ path, seen: [first] }): Check[] => {
      const value = first?.value;
      // A scenario says that a task is gone by its mask alone, and cannot expect an empty list.
      const isGone =
        value === undefined && OBSERVED[path[0]].per === 'task' && OBSERVED[path[0]].value.is === 'mask';
      return isGone || (isList(path) ? value : value !== undefined) ? [{ path, matcher: value ?? null }] : [];
    });
    if (saw.errno !== 0) checks.unshift({ path: ['errno'], matcher: saw.errno });
    if (saw.splat === true) checks.push({ path: ['splat'], matcher: true });
    return { action, expect: lastOfEach(checks), assume: [] };
  });
}
