// The mistakes that people often make in a scenario, for which the schema's own complaint would mislead.
import { constants } from 'node:os';
import type { ErrorObject } from 'ajv';
import { MAX_CPUS } from '../cpus/cpu-set.js';
import { MaskError, readMask } from '../cpus/mask-spelling.js';
import { isRecord } from '../support/dictionary.js';
import { code } from '../support/suggest.js';
import type { Mistake } from '../yaml/problem.js';
import type { Explainer } from '../yaml/schema-mistakes.js';
import { type Observable, OBSERVABLES, OBSERVED } from './observation.js';
import { verbsOf } from './read-action.js';
import { parametersOf, VERB_NAMES, VERBS } from './verbs.js';

type Path = readonly string[];

const CHECK_KEYS = ['expect', 'assume'];

/** @param errors All the errors of the document: some follow from others. */
export function scenarioExplainer(errors: readonly ErrorObject[]): Explainer {
  const strayChecks = errors.filter((error) => isObservable(error.params.additionalProperty));
  const eventsWithStrayChecks = new Set(strayChecks.map((error) => error.instancePath));
  return (error, path) => {
    if (error.schemaPath.includes('/dependencies/')) return secondVerb(error, path);
    if (error.keyword === 'additionalProperties') return misplacedKey(error, path);
    if (error.keyword === 'false schema') {
      return {
        path: path.slice(0, -1).concat('soc'),
        atKey: true,
        message: '`soc` stands for `cpus` and `aarch32`',
        hint: 'give one or the other',
      };
    }
    if (path.length === 3 && CHECK_KEYS.includes(path[2] ?? '') && isEmpty(error.data)) {
      if (eventsWithStrayChecks.has(`/events/${path[1] ?? ''}`)) return null;
      return {
        path,
        atKey: true,
        message: `\`${path[2] ?? ''}\` is empty, so it checks nothing`,
        hint: 'fill it in, or remove it',
      };
    }
    return wrongValue(error, path);
  };
}

function isObservable(key: unknown): key is Observable {
  return (OBSERVABLES as readonly unknown[]).includes(key);
}

function isEmpty(data: unknown): boolean {
  return data === null || (isRecord(data) && Object.keys(data).length === 0);
}

function secondVerb({ keyword, data }: ErrorObject, path: Path): Mistake | null {
  const [first, second] = keyword === 'propertyNames' && isRecord(data) ? verbsOf(data) : [];
  if (first === undefined || second === undefined) return null;
  const message = `an event has one verb, but this has \`${first}\` and \`${second}\``;
  return { path: [...path, second], atKey: true, message, hint: `start a new event: \`- ${second}:\`` };
}

function misplacedKey({ params, data }: ErrorObject, path: Path): Mistake | undefined {
  const key = String(params.additionalProperty);
  if (CHECK_KEYS.includes(key)) {
    const place = path.length === 0 ? 'outside any event' : `indented under ${code(path.at(-1) ?? '')}`;
    return {
      path: [...path, key],
      atKey: true,
      message: `\`${key}\` is ${place}`,
      hint: 'line it up with the verb of its event',
    };
  }
  if (path.length !== 2 || path[0] !== 'events' || !isRecord(data)) return undefined;
  // Several keys that slipped out of their mapping together are one mistake, told at the first.
  const [verb] = verbsOf(data);
  const owner = (name: string): string | undefined => {
    if (verb && data[verb] === null && Object.hasOwn(VERBS[verb].takes, name)) return verb;
    return isObservable(name) ? 'expect' : undefined;
  };
  const parent = owner(key);
  if (parent === undefined) return undefined;
  const first = Object.keys(data).find((name) => owner(name) === parent) ?? key;
  const at = parent === 'expect' ? first : parent;
  return {
    path: [...path, at],
    atKey: true,
    message: `\`${first}\` belongs inside \`${parent}\``,
    hint: `indent it under \`${parent}:\``,
  };
}

function wrongValue({ data, parentSchema }: ErrorObject, path: Path): Mistake | undefined {
  if (path.length === 0 && Array.isArray(data)) {
    return {
      path,
      message: 'a document is one scenario, not a list',
      hint: 'put a line `---` between scenarios',
    };
  }
  if (path.join('/') === 'version') {
    return {
      path,
      message: 'this release reads only `version: 1`',
      hint: 'a later format needs a later asym32',
    };
  }
  const isMask = parentSchema?.title === 'a CPU mask';
  if (isMask && data === null)
    return { path, atKey: true, message: 'a CPU mask is missing here', hint: 'write `""` for no CPU' };
  const kind = path.length === 4 && isObservable(path[3]) ? OBSERVED[path[3]] : undefined;
  if (Array.isArray(data) && kind?.per.endsWith('event') && kind.value.is !== 'flag') {
    return { path, message: 'a list is not a value here', hint: 'for a choice, write `{ one_of: [...] }`' };
  }
  if (typeof data !== 'string') return undefined;
  if (isMask || /\d[\u2010-\u2015\u2212]\d/.test(data)) return badMask(data, path);
  if (path.length === 2 && VERB_NAMES.some((verb) => verb === data && parametersOf(verb).length === 0))
    return { path, message: 'a verb needs its colon', hint: `write \`- ${data}:\`` };
  if (path.includes('errno') && /^-?\d+$/.test(data)) {
    const [name] =
      Object.entries(constants.errno).find(([, number]) => number === Math.abs(Number(data))) ?? [];
    return {
      path,
      message: 'an errno is given by its name, not its number',
      hint: name && `did you mean \`${name}\`?`,
    };
  }
  return undefined;
}

function badMask(text: string, path: Path): Mistake | undefined {
  try {
    readMask(text, MAX_CPUS);
    return undefined;
  } catch (error) {
    if (!(error instanceof MaskError)) throw error;
    return { path, message: error.message, hint: error.hint };
  }
}
