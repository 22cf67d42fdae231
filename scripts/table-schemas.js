// The parts of the published schemas that follow from the tables of verbs, observations and clauses.
import { readFileSync } from 'node:fs';
import { FEATURES } from '#src/engine/engine.js';
import { CLAUSES } from '#src/scenario/clauses.js';
import { OBSERVABLES, OBSERVED } from '#src/scenario/observation.js';
import { parametersOf, VERB_NAMES, VERBS, verbShowing } from '#src/scenario/verbs.js';

/** @typedef {Record<string, any>} Schema */
/** @typedef {import('#src/scenario/kinds.js').Kind & Partial<import('#src/scenario/kinds.js').Help>} Kind */
/** @typedef {import('#src/scenario/observation.js').ObservableShape} Row */

const EVENT_KEYS = ['expect', 'assume', 'covers'];

/** @type {(name: string) => Schema} */
const ref = (name) => ({ $ref: `#/definitions/${name}` });

/** @type {(record: Schema, change: (value: any, key: string) => unknown) => Schema} */
const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** @type {(record: Schema, keys: readonly string[]) => Schema} */
const pick = (record, keys) => Object.fromEntries(keys.map((key) => [key, record[key]]));

/**
 * Draft 7 ignores what stands beside a `$ref`.
 * @type {(schema: Schema, description: string | undefined) => Schema}
 */
const described = (schema, description) =>
  schema.$ref ? { description, allOf: [schema] } : { title: schema.title, description, ...schema };

/** @type {(kind: any) => string[]} */
const wordsOf = ({ words, later = {} }) => [...words, ...Object.keys(later)];

/** @type {(words: readonly string[]) => Schema} */
const oneOf = (words) => ({ title: `one of ${words.join(', ')}`, enum: words });

/** @type {(takes: Schema) => string[]} */
const requiredOf = (takes) => Object.keys(takes).filter((name) => !takes[name].optional);

/** @type {(takes: Schema, title?: string) => Schema} */
function writtenMapping(takes, title = `{ ${requiredOf(takes).join(', ')} }`) {
  const properties = mapValues(takes, (kind) => described(written(kind), kind.about));
  return { title, type: 'object', required: requiredOf(takes), additionalProperties: false, properties };
}

/**
 * A value as a scenario has it.
 * @type {(kind: Kind) => Schema}
 */
function written(kind) {
  switch (kind.is) {
    case 'task':
    case 'vcpu':
    case 'label':
      return ref('name');
    case 'cpuset':
      return ref('path');
    case 'flag':
      return ref('boolean');
    case 'cpu':
    case 'mask':
    case 'bits':
    case 'errno':
      return ref(kind.is);
    case 'word':
      return {
        title: wordsOf(kind)
          .join(', ')
          .replace(/, (?=[^,]*$)/, ' or '),
        enum: wordsOf(kind),
      };
    case 'number':
      return {
        title: 'a whole number',
        type: ['integer', 'string'],
        pattern: '^\\s*-?(0|[1-9][0-9]*)\\s*$',
        examples: kind.examples,
      };
    case 'list':
      return {
        title: `a list such as [${kind.examples.join(', ')}]`,
        type: 'array',
        minItems: 1,
        items: oneOf(kind.words),
      };
    case 'fields':
      return writtenMapping(kind.fields, kind.title);
  }
  throw new Error(`no schema for the kind ${JSON.stringify(kind)}`);
}

/** @type {(row: import('#src/scenario/verbs.js').VerbShape) => Schema} */
function writtenVerb({ takes, bare, title }) {
  const [first, ...others] = Object.values(takes);
  if (!first) return { title: 'left empty', enum: [null, {}] };
  if (!bare) return writtenMapping(takes, title);
  if (others.length === 0) return written(first);
  return { if: { type: 'object' }, then: writtenMapping(takes, title), else: written(first) };
}

/** @type {(key: string) => string} */
const definitionName = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** @type {(key: string, row: Row, always?: boolean) => Schema} */
function matcher(key, { value: kind }, always = false) {
  if (kind.is === 'mask') return ref(always ? 'maskMatcher' : 'fileMatcher');
  if (kind.is === 'list') return written(kind);
  const value = kind.is === 'word' ? ref(definitionName(key)) : written(kind);
  const choices = { title: 'a list of values', description: 'Any one of these will do.', type: 'array' };
  return {
    if: { type: 'object' },
    then: {
      title: 'a value or { one_of: [...] }',
      description: 'A choice of values.',
      type: 'object',
      required: ['one_of'],
      additionalProperties: false,
      properties: { one_of: { ...choices, minItems: 1, items: value } },
    },
    else: value,
  };
}

/** @type {(row: Row, key: string) => Schema} */
function writtenCheck(row, key) {
  const { per, title, files = {} } = row;
  const filled = { type: 'object', minProperties: 1 };
  const properties = mapValues(files, ({ about, always }) => described(matcher(key, row, always), about));
  const ofFiles = { ...filled, additionalProperties: false, properties };
  const names = Object.keys(files);
  if (per === 'task') return { title, ...filled, additionalProperties: matcher(key, row) };
  if (per === 'file')
    return {
      title,
      ...ofFiles,
      patternProperties: { [`^/sys/devices/system/cpu/(${names.join('|')})$`]: matcher(key, row) },
    };
  if (per !== 'cpuset') return matcher(key, row);
  const help = { title: `{ ${names.join(', ')} }`, description: 'What the files of this cpuset hold.' };
  return { title, ...filled, additionalProperties: { ...help, ...ofFiles } };
}

/** @type {(definitions: Schema) => void} */
function fillScenario(definitions) {
  const { event, checks, clause } = definitions;
  const verbs = mapValues(VERBS, (row) => described(writtenVerb(row), row.about));
  event.properties = { ...verbs, ...pick(event.properties, EVENT_KEYS) };
  event.dependencies = mapValues(VERBS, (_, verb) => ({ propertyNames: { enum: [verb, ...EVENT_KEYS] } }));
  checks.properties = mapValues(OBSERVED, (row, key) => described(writtenCheck(row, key), row.about));
  for (const [key, { per, value, title }] of Object.entries(OBSERVED)) {
    if (value.is !== 'word') continue;
    definitions[definitionName(key)] =
      per === 'vcpu event' ? { title, enum: [...wordsOf(value), null] } : written(value);
  }
  clause.enum = CLAUSES.map(({ id }) => id);
  clause.enumDescriptions = CLAUSES.map(({ statement }) => statement);
}

/** @type {(description: string | undefined, rest: Schema) => Schema} */
const object = (description, rest) => ({ title: 'an object', description, type: 'object', ...rest });

/**
 * A value as the runner sends it.
 * @type {(kind: Kind) => Schema}
 */
function sent(kind) {
  const { sent: description } = kind;
  switch (kind.is) {
    case 'task':
    case 'vcpu':
    case 'label': {
      const usual = { task: 'A task.', vcpu: 'A vCPU.', label: 'A name.' }[kind.is];
      return { title: 'a string', description: description ?? usual, type: 'string' };
    }
    case 'cpuset':
      return { title: 'an absolute path', type: 'string', pattern: '^/' };
    case 'flag':
      return { title: 'true or false', description, type: 'boolean' };
    case 'cpu':
    case 'bits':
      return ref(kind.is);
    case 'mask':
      return ref('cpuList');
    case 'errno':
      return {
        title: '0 or a name such as "EINVAL"',
        anyOf: [{ const: 0 }, { type: 'string', pattern: '^E[A-Z0-9]+$' }],
      };
    case 'word':
      return oneOf(wordsOf(kind));
    case 'number':
      return { title: 'an integer', type: 'integer' };
    case 'list':
      return { title: 'a list of names', type: 'array', items: anyName(kind.examples[0]) };
    case 'fields':
      return object(description, {
        required: Object.keys(kind.fields),
        properties: mapValues(kind.fields, sent),
      });
  }
  throw new Error(`no schema for the kind ${JSON.stringify(kind)}`);
}

/**
 * An engine may see a word that no scenario can expect.
 * @type {(example: unknown) => Schema}
 */
const anyName = (example) => ({ title: `a name such as "${example}"`, type: 'string' });

/** @type {(row: Row, key: string) => Schema} */
function sentObservation({ per, value: kind, files = {}, usual, sent: help }, key) {
  const description = help?.replace('VERB', verbShowing(key));
  const value = kind.is === 'word' ? anyName(usual ?? kind.words[0]) : sent(kind);
  const required = Object.keys(files);
  if (per === 'task') return object(description, { additionalProperties: value });
  if (per === 'file') {
    const properties = mapValues(files, () => ({ title: 'a string or null', type: ['string', 'null'] }));
    return object(description, { required, properties });
  }
  if (per !== 'cpuset') return { title: value.title, ...value, description };
  const orNull = {
    title: 'a CPU list such as "0-2,5", or null',
    anyOf: [{ type: 'null' }, { type: 'string', pattern: '^[0-9,-]*$' }],
  };
  const properties = mapValues(files, ({ always }) => (always ? value : orNull));
  return object(description, {
    additionalProperties: object('cpus is null for the root under cgroup v2.', { required, properties }),
  });
}

/** @type {(definitions: Schema) => void} */
function fillProtocol({ action, observation, greeting }) {
  action.properties = { verb: oneOf([...VERB_NAMES, 'observe']) };
  for (const [name, kind] of VERB_NAMES.flatMap(parametersOf)) action.properties[name] ??= sent(kind);
  action.allOf = VERB_NAMES.filter((verb) => parametersOf(verb).length > 0).map((verb) => ({
    if: { required: ['verb'], properties: { verb: { const: verb } } },
    then: { required: requiredOf(VERBS[verb].takes) },
  }));
  const uncompared = Object.keys(observation.properties).filter((key) => !(key in OBSERVED));
  observation.properties = {
    ...mapValues(OBSERVED, sentObservation),
    ...pick(observation.properties, uncompared),
  };
  const { verbs, features, observes } = greeting.properties.capabilities.properties;
  [verbs.items, features.items, observes.items] = [VERB_NAMES, FEATURES, OBSERVABLES].map(oneOf);
}

/** @type {Record<string, (definitions: Schema) => void>} */
export const FROM_TABLES = { scenario: fillScenario, protocol: fillProtocol };

/**
 * `schema/NAME.schema.json` as it should be.
 * @type {(name: string) => Schema}
 */
export function currentSchema(name) {
  const schema = JSON.parse(readFileSync(new URL(`../schema/${name}.schema.json`, import.meta.url), 'utf8'));
  FROM_TABLES[name]?.(schema.definitions);
  // This drops the keys that got no value.
  return JSON.parse(JSON.stringify(schema));
}
