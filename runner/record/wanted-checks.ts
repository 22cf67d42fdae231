import { VERSION_1 } from '../../src/engine/capabilities.js';
import {
  REPEATABLE,
  type Observation,
  type ObservationPath,
  OBSERVED,
  type Value,
} from '../../src/scenario/observation.js';
import { isList, pathsUnder, samePath, valueAt } from '../../src/scenario/observed-values.js';
import type { Check, Event, Matcher } from '../../src/scenario/scenario.js';
import { type Action, argumentsOf, VERBS } from '../../src/scenario/verbs.js';
import { wrongExpectations } from '../verdict/checker.js';

/** One value of an `expect` to write. No `before` is a new value, and no `after` is one that no longer exists. */
export interface Change {
  readonly path: ObservationPath;
  readonly before?: Matcher | undefined;
  readonly after?: Value | undefined;
}

export interface Filling {
  /** The other threads that the event ends. It is written that they are gone. */
  readonly ended: readonly string[];
  /** A scenario that every engine can play must stay so: only one that needs more gets the later observations. */
  readonly pastVersion1: boolean;
}

/** An event with no verb is about all that lasts from one event to the next. */
const STATE = REPEATABLE.filter((key) => !OBSERVED[key].per.endsWith('event')).map((key) => [key] as const);

/** The cases of a scenario share their `expect`s, and saw different values here. */
export class CasesDisagree extends Error {
  constructor(readonly path: ObservationPath) {
    super('the cases disagree');
  }
}

/**
 * What to change in an event's `expect` so that it holds for what each case saw. A matcher that holds is left alone.
 * @param fill Also adds the values that tell what the event did.
 */
export function changesFor(event: Event, seen: readonly Observation[], fill: Filling | undefined): Change[] {
  const wrong = seen
    .flatMap((saw) => wrongExpectations(event, saw))
    .map(({ path }) => path)
    .filter(([key]) => REPEATABLE.includes(key));
  const isChecked = (path: ObservationPath): boolean =>
    [...event.expect, ...event.assume].some((check) => samePath(check.path, path));
  const valuesAt = (path: ObservationPath): (Value | undefined)[] => [
    ...new Set(seen.map((saw) => valueAt(saw, path))),
  ];
  const isWanted = ([key]: ObservationPath): boolean =>
    fill?.pastVersion1 === true || VERSION_1.observes.includes(key);
  const telling = fill && seen[0] ? tellingPaths(event.action, seen[0]).filter(isWanted) : [];
  const paths = [...wrong, ...telling.filter((path) => !isChecked(path) && valuesAt(path).length === 1)];

  const gone = (fill?.ended ?? [])
    .map((task): Change => ({ path: ['affinity', task], after: null }))
    .filter(
      ({ path }) => !isChecked(path) && seen.every((saw) => saw.affinity && valueAt(saw, path) === undefined),
    );
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
    .map((path): Change => {
      const values = valuesAt(path);
      if (values.length > 1) throw new CasesDisagree(path);
      return {
        path,
        before: event.expect.find((check) => samePath(check.path, path))?.matcher,
        // No list can say that a task has no feature.
        after: isList(path) && values[0] === '' ? undefined : values[0],
      };
    })
    .concat(gone)
    .sort((a, b) => REPEATABLE.indexOf(a.path[0]) - REPEATABLE.indexOf(b.path[0]));
}

export function withChanges(checks: readonly Check[], changes: readonly Change[]): Check[] {
  const changed = (check: Check): Change | undefined =>
    changes.find(({ path }) => samePath(path, check.path));
  const all = [
    ...checks.map((check) => changed(check) ?? { path: check.path, after: check.matcher }),
    ...changes.filter(({ before }) => before === undefined),
  ];
  return all.flatMap(({ path, after }) => (after === undefined ? [] : [{ path, matcher: after }]));
}

/** Every mask, and whatever else the verb is about. */
function tellingPaths(action: Action, saw: Observation): ObservationPath[] {
  const given = new Map(argumentsOf(action).map(({ name, value }) => [name, value]));
  const shown: readonly ObservationPath[] =
    action.verb === 'observe' ? STATE : (VERBS[action.verb].shows ?? []);
  const about = shown.flatMap(([key, only]) =>
    pathsUnder(saw, key).filter(([, name]) =>
      // The root cpuset only repeats what sysfs says.
      only === undefined
        ? OBSERVED[key].per !== 'cpuset' || name !== '/'
        : name === (given.get(only) ?? only),
    ),
  );
  const paths = [...pathsUnder(saw, 'affinity'), ...about];
  for (const key of REPEATABLE) if (OBSERVED[key].said && saw[key] === true) paths.push([key]);
  // An event with nothing else to show still gets an `expect`, which marks it as recorded.
  return paths.length > 0 ? paths : [['errno']];
}
