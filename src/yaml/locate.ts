import { type Document, isAlias, isMap, isScalar, isSeq, type Pair, type ParsedNode } from 'yaml';
import { aliasTargets } from './aliases.js';
import type { DataPath } from './problem.js';

export type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** Gives the one spelling of a key that has several. */
type KeySpelling = (written: string) => string;

const targetsOf = new WeakMap<Document, ReturnType<typeof aliasTargets>>();

function resolved(document: Document.Parsed, node: ParsedNode | null): ParsedNode | null {
  if (!isAlias(node)) return node;
  if (!targetsOf.has(document)) targetsOf.set(document, aliasTargets(document));
  return (targetsOf.get(document)?.get(node) as ParsedNode | undefined) ?? null;
}

export function keyText(document: Document.Parsed, pair: ParsedPair): string | undefined {
  const key = resolved(document, pair.key);
  return isScalar(key) ? key.source.trim() : undefined;
}

function findPair(
  document: Document.Parsed,
  node: ParsedNode | null,
  matches: (key: string) => boolean,
): ParsedPair | undefined {
  if (!isMap(node)) return undefined;
  const own = node.items.find((pair) => matches(keyText(document, pair) ?? ''));
  if (own) return own;
  const merges = node.items
    .filter((pair) => keyText(document, pair) === '<<')
    .map(({ value }) => resolved(document, value));
  for (const source of merges.flatMap((merge) => (isSeq(merge) ? merge.items : [merge]))) {
    const inherited = findPair(document, resolved(document, source), matches);
    if (inherited) return inherited;
  }
  return undefined;
}

/** The offset of the value at `path`, through aliases and merge keys; where the path ends early, of its last part. */
export function offsetOf(
  document: Document.Parsed,
  path: DataPath,
  { atKey = false, spelling }: { atKey?: boolean | undefined; spelling?: KeySpelling } = {},
): number {
  let node = document.contents;
  let offset = node?.range[0] ?? document.range[0];
  for (const [index, segment] of path.entries()) {
    node = resolved(document, node);
    if (isSeq(node)) {
      node = node.items[Number(segment)] ?? null;
      offset = node?.range[0] ?? offset;
      continue;
    }
    const pair =
      findPair(document, node, (key) => key === segment) ??
      findPair(document, node, (key) => spelling?.(key) === segment);
    if (!pair) break;
    node = pair.value;
    const hasText = node !== null && node.range[1] > node.range[0];
    offset = (node && hasText && !(atKey && index === path.length - 1) ? node : pair.key).range[0];
  }
  return offset;
}
