import { isDeepStrictEqual } from 'node:util';
import {
  type Document,
  isAlias,
  isMap,
  isSeq,
  type Node,
  parseAllDocuments,
  parseDocument,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import { plural } from '../../src/support/plural.js';
import { withKnownLineBreaks } from '../../src/yaml/documents.js';
import type { Result } from '../results/report.js';
import { resultKey } from '../results/scenarios.js';
import type { Baseline, Entry, Known } from './baseline.js';
import { knownFrom } from './review.js';

export const REASON_TO_WRITE = 'TODO: say why this is accepted';

interface Update {
  /** The old text if nothing changed. */
  readonly text: string;
  /** What changed, in words. */
  readonly summary: string;
}

interface Changes {
  readonly added: { result: Result; known: Known }[];
  readonly changed: { entry: Entry; known: Known }[];
  readonly removed: Entry[];
}

/** Brings the entries of these results up to date, and drops the orphans. Other entries, reasons and comments stay. */
export function updateBaseline(
  baseline: Baseline,
  results: readonly Result[],
  orphans: readonly Entry[],
): Update {
  const changes: Changes = { added: [], changed: [], removed: [...orphans] };
  for (const result of results.filter(({ status }) => status !== 'error')) {
    const [entry, known] = [baseline.entries.get(resultKey(result)), knownFrom(result)];
    if (known && !entry) changes.added.push({ result, known });
    else if (entry && !known) changes.removed.push(entry);
    else if (entry && known && !isDeepStrictEqual(entry.known, known)) changes.changed.push({ entry, known });
  }
  const done = Object.entries(changes as Record<keyof Changes, unknown[]>).filter(
    ([, list]) => list.length > 0,
  );
  const summary = done.map(([what, list]) => `${what} ${plural(list.length, 'entry', 'entries')}`).join(', ');
  const { text } = baseline.source;
  return {
    text: done.length === 0 && text.trim() !== '' ? text : rewritten(baseline, changes),
    summary: summary || 'up to date',
  };
}

function rewritten({ file, source }: Baseline, { added, changed, removed }: Changes): string {
  const documents = documentsOf(withKnownLineBreaks(source.text));
  const document = documents.find(({ contents }) => isMap(contents)) as Document;
  const targets = aliasTargets(document);
  if (!isSeq(document.get('entries'))) document.set('entries', new YAMLSeq());
  const list = document.get('entries') as YAMLSeq<YAMLMap>;

  for (const { entry, known } of changed) setKnown(list.items[entry.index] as YAMLMap, known, document);
  const gone = new Set(removed.map(({ index }) => index));
  list.items = list.items.filter((_, index) => !gone.has(index));
  for (const { result, known } of added) list.add(newEntry(result, known, document));
  if (added.length > 0 || list.items.length === 0) list.flow = list.items.length === 0;
  inlineLostAnchors(document, targets);

  const text = /\.json$/i.test(file)
    ? `${JSON.stringify(document.toJS(), null, 2)}\n`
    : documents.map((each) => each.toString({ lineWidth: 0 })).join('');
  return source.text.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
}

/** With the failsafe schema, values that are left alone are written back as they were typed. */
function documentsOf(text: string): Document[] {
  const documents: Document[] = parseAllDocuments(text, { schema: 'failsafe' });
  if (documents.some(({ contents }) => isMap(contents))) return documents;
  const comments = text.split('\n').filter((line) => line.trimStart().startsWith('#'));
  return [parseDocument([...comments, 'version: 1', 'entries: []'].join('\n'), { schema: 'failsafe' })];
}

function newEntry(result: Result, known: Known, document: Document): YAMLMap {
  const entry = new YAMLMap();
  for (const key of ['engine', 'file', 'name', 'cgroup'] as const) entry.set(key, textNode(result[key]));
  setKnown(entry, known, document);
  entry.set('reason', textNode((known.status === 'skip' && result.message) || REASON_TO_WRITE));
  return entry;
}

/** Quoted unless it starts plainly: unquoted, a curly quote or an odd space would be read as a mistake. */
function textNode(text: string): Scalar {
  return Object.assign(new Scalar(text), /^[\p{L}\p{N}./]/u.test(text) ? {} : { type: Scalar.QUOTE_DOUBLE });
}

function setKnown(entry: YAMLMap, known: Known, document: Document): void {
  entry.set('status', known.status);
  if (known.status === 'skip') {
    entry.delete('event');
    entry.delete('seen');
    return;
  }
  entry.set('event', String(known.event));
  const old = entry.get('seen', true) as Node | undefined;
  const seen = document.createNode(known.seen, { flow: true });
  entry.set('seen', Object.assign(seen, { comment: old?.comment, commentBefore: old?.commentBefore }));
}

function aliasTargets(document: Document): Map<unknown, Node | undefined> {
  const targets = new Map<unknown, Node | undefined>();
  visit(document, { Alias: (_, alias) => void targets.set(alias, alias.resolve(document)) });
  return targets;
}

/** Entries may share a reason through an anchor. When the entry that holds it goes, the next one takes it over. */
function inlineLostAnchors(document: Document, targets: ReadonlyMap<unknown, Node | undefined>): void {
  const present = new Set<unknown>();
  visit(document, {
    Node(_, node) {
      const target = targets.get(node);
      present.add(node);
      return isAlias(node) && !present.has(target) ? target : undefined;
    },
  });
}
