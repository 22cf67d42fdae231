import { observes } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';
import { type Observable, OBSERVABLES, type Observation } from '../../src/scenario/observation.js';
import { pathsUnder, valueAt } from '../../src/scenario/observed-values.js';
import { type Action } from '../../src/scenario/verbs.js';
import { crashInWords } from '../results/outcome.js';
import type { CrashAt, Disagreement } from '../results/report.js';
import { groundsOf } from '../verdict/grounds.js';
import { subjectInWords, valueInWords } from '../verdict/words.js';

/** What one engine saw of a scenario. It may have stopped early. */
export interface Witness {
  readonly engine: string;
  readonly capabilities?: Capabilities | undefined;
  readonly observations: Iterable<Observation>;
  readonly crash?: CrashAt | undefined;
  readonly isReference?: boolean;
}

type Present = Witness & { readonly saw: Observation };

interface Parting {
  /** Counts from 0. */
  readonly index: number;
  readonly disagreements: readonly Disagreement[];
}

/** The first event after which the witnesses that reached it saw different things. */
export function firstParting(
  witnesses: readonly Witness[],
  actions: readonly Action[] = [],
  ignored: readonly string[] = [],
): Parting | undefined {
  const keys = OBSERVABLES.filter((key) => !ignored.includes(key));
  const readers = witnesses.map(({ observations }) => observations[Symbol.iterator]());
  for (let index = 0; ; index++) {
    const present = witnesses.flatMap((witness, position): Present[] => {
      const next = readers[position]?.next();
      return next && !next.done ? [{ ...witness, saw: next.value }] : [];
    });
    const reached = witnesses.filter(
      ({ engine, crash }) => crash?.event === index + 1 || present.some((each) => each.engine === engine),
    );
    if (reached.length < 2) return undefined;
    const disagreements =
      present.length < reached.length
        ? onCrash(reached, index + 1)
        : keys.flatMap((key) => onKey(present, key));
    if (disagreements.length === 0) continue;

    const [action, saw] = [actions[index], present.find(({ isReference }) => isReference)?.saw];
    return {
      index,
      disagreements: disagreements.map((each) => ({
        ...each,
        ...(action && saw && groundsOf(each.path, action, saw)),
      })),
    };
  }
}

/** A crash is the gravest of splats, and the only thing that there is to see of its event. */
function onCrash(reached: readonly Witness[], event: number): Disagreement[] {
  const seen = reached.map(({ engine, crash }) =>
    crash?.event === event
      ? { engine, value: crashInWords(crash), text: crashInWords(crash) }
      : { engine, text: 'none' },
  );
  return new Set(seen.map(({ text }) => text)).size < 2 ? [] : [{ path: ['splat'], subject: 'crash', seen }];
}

function onKey(present: readonly Present[], key: Observable): Disagreement[] {
  const able = present.filter(({ capabilities }) => observes(capabilities, key));
  if (new Set(able.map(({ saw }) => JSON.stringify(saw[key]))).size < 2) return [];
  const paths = able.flatMap(({ saw }) => pathsUnder(saw, key));
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()].flatMap(
    (path): Disagreement[] => {
      const values = able.map(({ engine, saw }) => ({ engine, value: valueAt(saw, path) }));
      if (new Set(values.map(({ value }) => value)).size < 2) return [];
      const seen = values.map(({ engine, value }) => ({
        engine,
        ...(value !== undefined && { value }),
        text: valueInWords(path, value),
      }));
      return [{ path, subject: subjectInWords(path), seen }];
    },
  );
}
