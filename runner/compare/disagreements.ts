import { observes } from '../../src/engine/capabilities.js';
import { type Observable, REPEATABLE, type Observation } from '../../src/scenario/observation.js';
import { pathsUnder, valueAt } from '../../src/scenario/observed-values.js';
import type { Run } from '../judge/judge.js';
import { crashInWords } from '../results/outcome.js';
import type { Disagreement } from '../results/report.js';
import { subjectInWords, valueInWords } from '../verdict/words.js';

export interface Witness extends Run {
  readonly engine: string;
}

interface Present {
  readonly witness: Witness;
  readonly saw: Observation;
}

export interface Parting {
  /** Counts from 0. */
  readonly index: number;
  readonly disagreements: readonly Disagreement[];
}

/** The first event after which the witnesses that reached it saw different things. */
export function firstParting(
  witnesses: readonly Witness[],
  ignored: readonly string[] = [],
): Parting | undefined {
  const keys = REPEATABLE.filter((key) => !ignored.includes(key));
  const readers = witnesses.map((witness) => ({ witness, reader: witness.observations[Symbol.iterator]() }));
  for (let index = 0; ; index++) {
    const [present, reached]: [Present[], Witness[]] = [[], []];
    for (const { witness, reader } of readers) {
      const next = reader.next();
      if (!next.done) present.push({ witness, saw: next.value });
      if (!next.done || witness.crash?.event === index + 1) reached.push(witness);
    }
    if (reached.length < 2) return undefined;
    const disagreements =
      present.length < reached.length
        ? onCrash(reached, index + 1)
        : keys.filter((key) => mayDiffer(present, key)).flatMap((key) => onKey(present, key));
    if (disagreements.length > 0) return { index, disagreements };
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

/** Nearly all that is seen is alike, and `explore` spends half its time here unless that is found quickly. */
function mayDiffer(present: readonly Present[], key: Observable): boolean {
  const first = present[0]?.saw[key];
  return present.some(({ saw }) => !isSameData(first, saw[key]));
}

/** Several times as fast as `isDeepStrictEqual`. */
function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length &&
    names.every((name) => Object.hasOwn(b, name) && isSameData(a[name as never], b[name as never]))
  );
}

function onKey(present: readonly Present[], key: Observable): Disagreement[] {
  const able = present.filter(({ witness }) => observes(witness.capabilities, key));
  const paths = able.flatMap(({ saw }) => pathsUnder(saw, key));
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()].flatMap(
    (path): Disagreement[] => {
      const values = able.map(({ witness: { engine }, saw }) => ({ engine, value: valueAt(saw, path) }));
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
