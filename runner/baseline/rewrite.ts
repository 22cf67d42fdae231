// Makes an update's changes in the text of a baseline, and keeps its other entries, reasons and comments.
import { isDeepStrictEqual } from 'node:util';
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  Pair,
  parseAllDocuments,
  parseDocument,
  Scalar,
  visit,
  YAMLMap,
  YAMLSeq,
} from 'yaml';
import { UsageError } from '../../src/support/usage-error.js';
import { aliasTargets } from '../../src/yaml/aliases.js';
import { withKnownLineBreaks } from '../../src/yaml/documents.js';
import { InvalidFilesError } from '../../src/yaml/problem.js';
import { type Baseline, type Known, readBaseline } from './baseline.js';
import type { Changes } from './changes.js';

/** Gives the same baseline if nothing changes. Throws rather than give one that does not read back as meant. */
export function rewriteBaseline(before: Baseline, changes: Changes): Baseline {
  const { list, written, removed, suite } = changes;
  if (written.length + removed.length === 0 && suite === before.suite && before.lists.includes(list))
    return before;

  const meant = meaningOf(before);
  for (const { key } of [...removed, ...written.flatMap(({ old }) => old ?? [])]) meant.delete(key);
  for (const { key, known } of written) meant.set(key, known);
  try {
    const after = readBaseline({ ...before.source, text: rewritten(before, changes) }, before.file);
    if (isDeepStrictEqual(meaningOf(after), meant)) return after;
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
  }
  throw new UsageError(
    `${before.file} was not updated: it would not read back as meant; if entries share values through \`<<\`, write them out in full`,
  );
}

function meaningOf({ entries, differences }: Baseline): Map<string, Known | undefined> {
  return new Map([...entries.values(), ...differences].map(({ key, known }) => [key, known]));
}

function rewritten({ file, source, lists, suite }: Baseline, changes: Changes): string {
  const documents = documentsOf(withKnownLineBreaks(source.text));
  const document = documents.find(({ contents }) => isMap(contents)) as Document<YAMLMap>;
  const targets = aliasTargets(document);
  const root = document.contents as YAMLMap;
  // A file that gains a list must state its revision, since the default depends on the lists.
  if (changes.suite !== suite || !lists.includes(changes.list))
    put(root, 'suite', new Scalar(String(changes.suite)), lists[0]);
  for (const key of [...lists, changes.list]) if (!isSeq(root.get(key))) put(root, key, new YAMLSeq());
  const list = root.get(changes.list) as YAMLSeq<YAMLMap>;

  for (const { old, names, known, reason } of changes.written) {
    const item = old ? (list.items[old.index] as YAMLMap) : new YAMLMap();
    for (const [key, name] of Object.entries(names)) put(item, key, textNode(name));
    if (known) setKnown(item, known, document);
    if (reason !== undefined) put(item, 'reason', textNode(reason));
    if (!old) list.add(item);
  }
  removeItems(list, new Set(changes.removed.map(({ index }) => index)));
  if (changes.written.some(({ old }) => !old) || list.items.length === 0) list.flow = list.items.length === 0;
  inlineLostAnchors(document, targets);

  // A file that is YAML under this name stays so if it has comments, for which JSON has no place.
  const isJson =
    /\.json$/i.test(file) && !joined(document.commentBefore, document.comment, commentsUnder(root));
  const text = isJson
    ? `${JSON.stringify(document.toJS(), withNumbers, 2)}\n`
    : documents.map((each) => each.toString({ lineWidth: 0 })).join('');
  return source.text.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
}

function withNumbers(key: string, value: unknown): unknown {
  return ['version', 'suite', 'event'].includes(key) && /^\d+$/.test(String(value)) ? Number(value) : value;
}

/** With the failsafe schema, values that are left alone are written back as they were typed. */
function documentsOf(text: string): Document[] {
  const documents: Document[] = parseAllDocuments(text, { schema: 'failsafe' });
  if (documents.some(({ contents }) => isMap(contents))) return documents;
  const comments = text.split('\n').filter((line) => line.trimStart().startsWith('#'));
  return [parseDocument([...comments, 'version: 1'].join('\n'), { schema: 'failsafe' })];
}

/** Quoted unless it starts plainly: unquoted, a curly quote or an odd space would be read as a mistake. */
function textNode(text: string): Scalar {
  return Object.assign(new Scalar(text), /^[\p{L}\p{N}./]/u.test(text) ? {} : { type: Scalar.QUOTE_DOUBLE });
}

/** An empty list of CPUs is quoted, or it would be read as no value. */
function valuesNode(values: object, document: Document): Node {
  const node = document.createNode(values, { flow: true });
  visit(node, { Scalar: (_, each) => void (each.value === '' && (each.type = Scalar.QUOTE_DOUBLE)) });
  return node;
}

function setKnown(item: YAMLMap, known: Known, document: Document): void {
  const { event, seen, later } = 'event' in known ? known : {};
  put(item, 'status', new Scalar(known.status), 'reason');
  put(item, 'event', event === undefined ? undefined : new Scalar(String(event)), 'reason');
  put(item, 'seen', seen && valuesNode(seen, document), 'reason');
  put(item, 'later', later && valuesNode(later, document), 'reason');
}

function joined(...comments: (string | null | undefined)[]): string | undefined {
  return comments.filter(Boolean).join('\n') || undefined;
}

function commentsUnder(...nodes: unknown[]): string | undefined {
  const comments: (string | null | undefined)[] = [];
  for (const node of nodes)
    if (isNode(node))
      visit(node, { Node: (_, each) => void comments.push(each.commentBefore, each.comment) });
  return joined(...comments);
}

function pairOf(map: YAMLMap, key: unknown): Pair | undefined {
  const textOf = (node: unknown): unknown => (isScalar(node) ? node.value : node);
  return map.items.find((pair) => textOf(pair.key) === textOf(key));
}

/**
 * Sets or deletes a key. The value is always a new node, since an alias may stand for the old one.
 * A comment whose place goes moves to the top of `map`.
 */
function put(map: YAMLMap, key: string, value: Node | undefined, beforeKey?: string): void {
  const pair = pairOf(map, key);
  if (pair && value) {
    if (isScalar(pair.value) && isScalar(value) && pair.value.value === value.value) return;
    map.commentBefore = joined(map.commentBefore, inheritComments(pair.value, value));
    pair.value = value;
  } else if (pair) {
    map.commentBefore = joined(map.commentBefore, commentsUnder(pair.key, pair.value));
    map.items.splice(map.items.indexOf(pair), 1);
  } else if (value) {
    const next = pairOf(map, beforeKey);
    map.items.splice(next ? map.items.indexOf(next) : map.items.length, 0, new Pair(new Scalar(key), value));
  }
}

/** Gives the comments that have no place in the new node. */
function inheritComments(old: unknown, node: unknown): string | undefined {
  if (!isNode(old) || !isNode(node)) return undefined;
  Object.assign(node, { comment: old.comment, commentBefore: old.commentBefore });
  if (!isMap(old) || !isMap(node)) return undefined;
  node.flow = old.flow;
  return joined(
    ...old.items.map(({ key, value }) => {
      const heir = pairOf(node, key);
      return heir
        ? joined(inheritComments(key, heir.key), inheritComments(value, heir.value))
        : commentsUnder(key, value);
    }),
  );
}

/** The comments between entries stay, as they may head a whole group. Those inside an entry go with it. */
function removeItems(list: YAMLSeq<YAMLMap>, gone: ReadonlySet<number>): void {
  let carried: string | undefined;
  list.items = list.items.filter((item, index) => {
    carried = joined(carried, item.commentBefore, gone.has(index) ? item.comment : undefined);
    if (gone.has(index)) return false;
    [item.commentBefore, carried] = [carried, undefined];
    return true;
  });
  list.comment = joined(carried, list.comment);
}

/** Entries may share a reason through an anchor. When the entry that holds it goes, the next one takes it over. */
function inlineLostAnchors(document: Document, targets: ReadonlyMap<unknown, Node | undefined>): void {
  const present = new Set<unknown>();
  visit(document, {
    Node(_, node) {
      const target = targets.get(node);
      present.add(node);
      if (!isAlias(node) || !target || present.has(target)) return undefined;
      return Object.assign(target, { comment: node.comment, commentBefore: node.commentBefore });
    },
  });
}
