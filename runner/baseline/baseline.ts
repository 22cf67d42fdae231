import { SUITE_REVISION } from '../../src/scenario/scenario.js';
import { schemaValidator } from '../../src/support/schema-validator.js';
import { parseDocuments, withKnownLineBreaks } from '../../src/yaml/documents.js';
import { offsetOf } from '../../src/yaml/locate.js';
import { linesBetween } from '../../src/yaml/place.js';
import { PlainData, type TextKeys } from '../../src/yaml/plain-data.js';
import { ProblemList } from '../../src/yaml/problem-list.js';
import { InvalidFilesError, TextError } from '../../src/yaml/problem.js';
import { schemaMistakes } from '../../src/yaml/schema-mistakes.js';
import type { TextFile } from '../../src/yaml/text-file.js';
import type { Orphan } from '../results/report.js';
import { resultKey } from '../results/scenarios.js';
import { FIRST_REVISION } from './revisions.js';

type Values = Readonly<Record<string, string>>;

/**
 * What is known to happen. Two failures or crashes are the same if they have the same values at the same events.
 * A pass is listed only to gate a scenario that is newer than the baseline's `suite`.
 */
export type Known =
  | { readonly status: 'skip' | 'pass' }
  | {
      readonly status: 'fail' | 'crash';
      readonly event: number;
      readonly seen: Values;
      readonly later?: Values;
    };

export type List = keyof typeof FIRST_REVISION;

/** A member of either list. */
export interface Item {
  /** An entry's `resultKey`, or a difference as its one line of text. */
  readonly key: string;
  readonly known?: Known | undefined;
  readonly reason: string;
  /** Its position in the list, and its line in the file. */
  readonly index: number;
  readonly line: number;
}

export type Entry = Item & Orphan & { readonly known: Known };

export interface Baseline {
  readonly file: string;
  readonly source: TextFile;
  /** The revision of the shipped suite that it was written for. */
  readonly suite: number;
  readonly entries: ReadonlyMap<string, Entry>;
  readonly differences: readonly Item[];
  /** The lists that the file has, be they empty. */
  readonly lists: readonly List[];
}

interface WrittenEntry extends Omit<Orphan, 'line' | 'cgroup'> {
  readonly cgroup?: Orphan['cgroup'];
  readonly status: Known['status'];
  readonly event?: string;
  readonly seen?: Record<string, string | null>;
  readonly later?: Record<string, string | null>;
  readonly reason: string;
}

interface WrittenBaseline {
  readonly suite?: string;
  readonly entries?: WrittenEntry[] | null;
  readonly differences?: { readonly difference: string; readonly reason: string }[] | null;
}

const TEXT_KEYS: TextKeys = {
  names: new Set(['engine', 'file', 'name', 'difference', 'reason']),
  prose: new Set(['name', 'difference', 'reason']),
};

/** Throws `InvalidFilesError`. A file with no content lists nothing, and is for the newest suite. */
export function readBaseline(source: TextFile, file: string): Baseline {
  const text = withKnownLineBreaks(source.text);
  const problems = new ProblemList(text, file);
  const plain = new PlainData(text, TEXT_KEYS);
  let written: WrittenBaseline | undefined;
  const [entries, differences] = [new Map<string, Entry>(), [] as Item[]];
  problems.catching(() => {
    for (const document of parseDocuments(text)) {
      const data = plain.of(document);
      if (data === null) continue;
      if (written)
        throw new TextError(document.range[0], 'a baseline is one YAML document, and this is a second');
      const validate = schemaValidator('baseline');
      written = validate(data) ? (data as WrittenBaseline) : {};
      const mistakes = schemaMistakes(validate.errors ?? []);
      let [counted, line] = [0, 1];
      const placeOf = (list: List, index: number): Pick<Item, 'index' | 'line'> => {
        const offset = offsetOf(document, [list, index]);
        line += linesBetween(text, counted, offset) - linesBetween(text, offset, counted);
        counted = offset;
        return { index, line };
      };
      for (const [index, { difference, reason }] of (written.differences ?? []).entries())
        differences.push({ key: difference, reason, ...placeOf('differences', index) });
      for (const [index, item] of (written.entries ?? []).entries()) {
        const entry = { ...entryOf(item), ...placeOf('entries', index) };
        const earlier = entries.get(entry.key);
        const message = `this entry repeats the one at line ${earlier?.line}`;
        if (earlier) mistakes.push({ path: ['entries', index], message, hint: 'keep one' });
        else entries.set(entry.key, entry);
      }
      problems.addMistakes(document, mistakes);
    }
  });
  if (problems.all.length > 0) throw new InvalidFilesError(problems.all);
  const lists = (['entries', 'differences'] as const).filter((list) => written?.[list] !== undefined);
  const suite = Number(written?.suite ?? (lists[0] ? FIRST_REVISION[lists[0]] : SUITE_REVISION));
  return { file, source, suite, entries, differences, lists };
}

function entryOf(written: WrittenEntry): Omit<Entry, 'index' | 'line'> {
  const { engine, file, name, cgroup = 'v2', variation, reason } = written;
  const id = { engine, file: file.replace(/^\.\//, ''), name, cgroup, ...(variation && { variation }) };
  return { ...id, key: resultKey(id), reason, known: knownOf(written) };
}

function knownOf({ status, event, seen = {}, later }: WrittenEntry): Known {
  if (status === 'skip' || status === 'pass') return { status };
  const values = (written: object): Values =>
    Object.fromEntries(Object.entries(written).map(([key, value]) => [key, String(value)]));
  return { status, event: Number(event), seen: values(seen), ...(later && { later: values(later) }) };
}
