import type { ErrorObject } from 'ajv';
import { isRecord } from '../support/dictionary.js';
import { code, didYouMean } from '../support/suggest.js';
import type { Mistake } from './problem.js';

/** What the messages use of a schema. Its `title` completes the sentence "this must be …". */
interface Described {
  readonly title?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Described[];
  readonly properties?: Readonly<Record<string, unknown>>;
}

/** Gives a better message than the general one, `null` to drop the error, or `undefined` to leave it. */
export type Explainer = (error: ErrorObject, path: readonly string[]) => Mistake | null | undefined;

/** Boils ajv's errors down to one for each mistake. */
export function schemaMistakes(errors: readonly ErrorObject[], explain?: Explainer): Mistake[] {
  const relevant = errors.filter(
    ({ keyword, schemaPath }) => keyword !== 'if' && !schemaPath.includes('/anyOf/'),
  );
  // A misspelt or misplaced key also leaves a key missing, or a mapping empty or overfull.
  const withUnknownKey = new Set(
    relevant.filter(({ keyword }) => keyword === 'additionalProperties').map((error) => error.instancePath),
  );
  const mistakes = new Map<string, Mistake>();
  for (const error of relevant) {
    if (/^(?:required|m..Properties)$/.test(error.keyword) && withUnknownKey.has(error.instancePath))
      continue;
    const path = error.instancePath.split('/').slice(1).map(unescapePointer);
    const special = explain?.(error, path);
    const mistake = special === undefined ? general(error, path) : special;
    const id = JSON.stringify(mistake?.path);
    if (mistake && !mistakes.has(id)) mistakes.set(id, mistake);
  }
  return [...mistakes.values()];
}

function unescapePointer(segment: string): string {
  return segment.replaceAll('~1', '/').replaceAll('~0', '~');
}

function general(error: ErrorObject, path: readonly string[]): Mistake {
  const schema = (error.parentSchema ?? {}) as Described;
  const subject = subjectOf(path);
  const title = schema.title ?? 'something else';
  switch (error.keyword) {
    case 'additionalProperties': {
      const key = String(error.params.additionalProperty);
      const known = Object.keys(schema.properties ?? {}).filter((name) => name !== '$schema');
      const lacksSpace = known.some((name) => key.startsWith(`${name}:`));
      const hint = lacksSpace
        ? 'put a space after the colon'
        : (didYouMean(key, known) ?? `the keys here are ${known.join(', ')}`);
      return { path: [...path, key], atKey: true, message: `unknown key ${code(key)}`, hint };
    }
    case 'required':
      return {
        path,
        atKey: true,
        message: `${subject} needs the key ${code(String(error.params.missingProperty))}`,
      };
    case 'minProperties':
    case 'minItems':
      return empty(path, title);
    case 'uniqueItems':
      return { path, message: `${subject} lists the same value twice` };
    case 'maxProperties':
      return { path, message: `${subject} has too many keys`, hint: `it must be ${title}` };
    default: {
      if (error.data === null || error.data === '') return empty(path, title);
      const choices = (schema.enum ?? schema.anyOf?.[0]?.enum ?? []).filter(
        (value) => typeof value === 'string',
      );
      const hint = typeof error.data === 'string' ? didYouMean(error.data, choices) : undefined;
      return { path, message: `${subject} must be ${title}, not ${shapeOf(error.data)}`, hint };
    }
  }
}

function empty(path: readonly string[], title: string): Mistake {
  return { path, atKey: true, message: `${subjectOf(path)} is empty`, hint: `it must be ${title}` };
}

function subjectOf(path: readonly string[]): string {
  const [last, parent] = [path.at(-1), path.at(-2)];
  if (last === undefined) return 'the document';
  return /^\d+$/.test(last) && parent !== undefined ? `this item of ${code(parent)}` : code(last);
}

function shapeOf(data: unknown): string {
  if (Array.isArray(data)) return 'a list';
  return isRecord(data) ? 'a mapping' : code(String(data));
}
