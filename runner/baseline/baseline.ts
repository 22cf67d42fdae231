import type { Document } from 'yaml';
import { schemaValidator } from '../../src/support/schema-validator.js';
import { parseDocuments, withKnownLineBreaks } from '../../src/yaml/documents.js';
import { offsetOf } from '../../src/yaml/locate.js';
import { linesBetween } from '../../src/yaml/place.js';
import { PlainData, type TextKeys } from '../../src/yaml/plain-data.js';
import { ProblemList } from '../../src/yaml/problem-list.js';
import { InvalidFilesError, type Mistake, TextError } from '../../src/yaml/problem.js';
import { schemaMistakes } from '../../src/yaml/schema-mistakes.js';
import type { TextFile } from '../../src/yaml/text-file.js';
import type { Orphan } from '../results/report.js';
import { resultKey } from '../results/scenarios.js';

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

export interface Entry extends Orphan {
  readonly known: Known;
  readonly reason: string;
  /** Its position in the list. */
  readonly index: number;
}

export interface Baseline {
  readonly file: string;
  readonly source: TextFile;
  /** The revision of the shipped suite that it was written for. */
  readonly suite: number;
  /** By `resultKey`. */
  readonly entries: ReadonlyMap<string, Entry>;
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
  readonly entries: WrittenEntry[] | null;
}

const TEXT_KEYS: TextKeys = {
  names: new Set(['engine', 'file', 'name', 'reason']),
  prose: new Set(['name', 'reason']),
};

/** Throws `InvalidFilesError`. A file with no content is a baseline with no entries. */
export function readBaseline(source: TextFile, file: string): Baseline {
  const text = withKnownLineBreaks(source.text);
  const problems = new ProblemList(text, file);
  const plain = new PlainData(text, TEXT_KEYS);
  const entries = new Map<string, Entry>();
  let [hasContent, suite] = [false, 1];
  problems.catching(() => {
    for (const document of parseDocuments(text)) {
      const data = plain.of(document);
      if (data === null) continue;
      if (hasContent)
        throw new TextError(document.range[0], 'a baseline is one YAML document, and this is a second');
      hasContent = true;
      const validate = schemaValidator('baseline');
      const written = validate(data) ? (data as unknown as WrittenBaseline) : undefined;
      suite = Number(written?.suite ?? suite);
      problems.addMistakes(
        document,
        written
          ? addEntries(entries, written.entries ?? [], document, text)
          : schemaMistakes(validate.errors ?? []),
      );
    }
  });
  if (problems.all.length > 0) throw new InvalidFilesError(problems.all);
  return { file, source, suite, entries };
}

function addEntries(
  entries: Map<string, Entry>,
  written: WrittenEntry[],
  document: Document.Parsed,
  text: string,
): Mistake[] {
  const mistakes: Mistake[] = [];
  let [counted, line] = [0, 1];
  for (const [index, entry] of written.entries()) {
    const offset = offsetOf(document, ['entries', index]);
    [counted, line] = [offset, line + linesBetween(text, counted, offset)];
    const { engine, name, cgroup = 'v2', reason } = entry;
    const id = { engine, file: entry.file.replace(/^\.\//, ''), name, cgroup };
    const earlier = entries.get(resultKey(id));
    if (earlier)
      mistakes.push({
        path: ['entries', index],
        message: `this entry repeats the one at line ${earlier.line}`,
        hint: 'keep one',
      });
    else entries.set(resultKey(id), { ...id, line, index, reason, known: knownOf(entry) });
  }
  return mistakes;
}

function knownOf({ status, event, seen = {}, later }: WrittenEntry): Known {
  if (status === 'skip' || status === 'pass') return { status };
  const values = (written: object): Values =>
    Object.fromEntries(Object.entries(written).map(([key, value]) => [key, String(value)]));
  return { status, event: Number(event), seen: values(seen), ...(later && { later: values(later) }) };
}
