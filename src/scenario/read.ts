import type { Document } from 'yaml';
import { isRecord } from '../support/dictionary.js';
import { schemaValidator } from '../support/schema-validator.js';
import { code } from '../support/suggest.js';
import { parseDocuments, withKnownLineBreaks } from '../yaml/documents.js';
import { linesBetween } from '../yaml/place.js';
import { type Data, PlainData, type TextKeys } from '../yaml/plain-data.js';
import type { Mistake, Problem } from '../yaml/problem.js';
import { ProblemList } from '../yaml/problem-list.js';
import { schemaMistakes } from '../yaml/schema-mistakes.js';
import { scenarioExplainer } from './explain-schema.js';
import { readDocument, type WrittenScenario } from './read-document.js';
import type { Origin, Scenario } from './scenario.js';
import { checkSize } from './size-check.js';
import { parametersOf, VERB_NAMES, VERBS } from './verbs.js';

export interface ReadResult {
  /** The cases of the documents that have no mistake. */
  readonly scenarios: Scenario[];
  readonly problems: Problem[];
}

/** The keys under which an action has a name. */
const NAME_KEYS = VERB_NAMES.flatMap((verb) =>
  parametersOf(verb)
    .filter(([, { is }]) => is === 'task' || is === 'vcpu' || is === 'label')
    .flatMap(([name, { optional }]) => (VERBS[verb].bare && !optional ? [name, verb] : [name])),
);

const TEXT_KEYS: TextKeys = {
  names: new Set(['name', 'tags', ...NAME_KEYS]),
  prose: new Set(['name', 'description']),
};

/** Reads the scenarios in the text of a file. `file` is the name to give it in problems and reports. */
export function readScenarios(source: string, file: string): ReadResult {
  const text = withKnownLineBreaks(source.replace(/^\ufeff/, ''));
  const problems = new ProblemList(text, file);
  const plain = new PlainData(text, TEXT_KEYS);
  const scenarios: Scenario[] = [];
  const lineOfName = new Map<string, number>();
  let counted = { offset: 0, line: 1 };

  const readOne = (document: Document.Parsed): void => {
    const data = plain.of(document);
    if (data === null || document.contents === null) return;
    const [offset] = document.contents.range;
    counted = { offset, line: counted.line + linesBetween(text, counted.offset, offset) };
    const origin = { file, text, start: document.range[0], end: document.range[2], line: counted.line };
    const { cases, mistakes } = interpret(data, origin);
    const name = cases[0]?.name;
    if (name !== undefined) {
      const earlier = lineOfName.get(name);
      if (earlier === undefined) lineOfName.set(name, origin.line);
      else
        mistakes.push({
          path: ['name'],
          message: `the scenario at line ${earlier} is also named ${code(name)}`,
          hint: 'rename one',
        });
    }
    if (mistakes.length === 0) scenarios.push(...cases);
    problems.addMistakes(document, mistakes);
  };

  problems.catching(() => {
    checkSize(text);
    for (const document of parseDocuments(text)) {
      problems.catching(() => readOne(document));
      if (problems.isFull) break;
    }
  });
  return { scenarios, problems: problems.all };
}

function interpret(data: Data, origin: Origin): { cases: Scenario[]; mistakes: Mistake[] } {
  const validate = schemaValidator('scenario');
  if (validate(data)) return readDocument(data as unknown as WrittenScenario, origin);
  if (isRecord(data) && !['name', 'topology', 'events', 'covers'].some((key) => key in data)) {
    const message = 'this is not a scenario: it has no `name`, `topology` or `events`';
    return {
      cases: [],
      mistakes: [{ path: [], message, hint: 'keep other files out of the folders of scenarios' }],
    };
  }
  const errors = validate.errors ?? [];
  return { cases: [], mistakes: schemaMistakes(errors, scenarioExplainer(errors)) };
}
