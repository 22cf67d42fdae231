// Changes an event's `expect` by editing the text around it as little as possible, since printing the syntax tree
// again would change layout that the author chose.
import { isDeepStrictEqual } from 'node:util';
import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  type YAMLMap,
} from 'yaml';
import { commentsIn } from '../yaml/comments.js';
import { type Edit, keepingComments } from '../yaml/edits.js';
import { keyText, type ParsedPair } from '../yaml/locate.js';
import { lineEnd, lineStart } from '../yaml/place.js';
import { documentOf } from './locate.js';
import type { Check, Matcher, Origin } from './scenario.js';
import { keySpelling } from './spelling.js';
import { type CheckTree, checkTree, flowText } from './write.js';

type Branch = CheckTree | Matcher | string[];

/** The checks of the event at `index`, as they are and as they should be. */
export interface ExpectChange {
  readonly index: number;
  readonly before: readonly Check[];
  readonly after: readonly Check[];
}

/** The edits, with offsets in the file, that make these changes to a scenario. */
export function expectEdits(origin: Origin, changes: readonly ExpectChange[]): Edit[] {
  const document = documentOf(origin);
  const source = origin.text.slice(origin.start, origin.end);
  const editor = new Editor(document, source);
  const events = document.get('events', true) as ParsedNode | undefined;
  for (const { index, before, after } of changes) {
    const event = isSeq(events) ? events.items[index] : undefined;
    if (event) editor.editEvent(event, checkTree(before), checkTree(after));
  }
  return keepingComments(source, commentsIn(source), editor.edits).map(({ start, end, text }) => ({
    start: origin.start + start,
    end: origin.start + end,
    text,
  }));
}

class Editor {
  readonly edits: Edit[] = [];
  readonly #isJson: boolean;

  constructor(
    private readonly document: Document.Parsed,
    private readonly text: string,
  ) {
    const { contents } = document;
    this.#isJson = contents !== null && /^\{\s*"/.test(text.slice(contents.range[0]));
  }

  editEvent(event: ParsedNode, before: CheckTree, after: CheckTree): void {
    if (isMap(event))
      return this.#editMap(event, new Map([['expect', before]]), new Map([['expect', after]]));
    // An alias: the same event elsewhere keeps its own values.
    const [start, end] = event.range;
    this.edits.push({
      start,
      end,
      text: `{ <<: ${this.text.slice(start, end)}, expect: ${flowText(after)} }`,
    });
  }

  #editMap(map: YAMLMap.Parsed, before: CheckTree, after: CheckTree): void {
    const keyOf = (pair: ParsedPair): string => {
      const key = keyText(this.document, pair) ?? '';
      return before.has(key) ? key : keySpelling(key);
    };
    const pairs = new Map(map.items.map((pair) => [keyOf(pair), pair]));
    const added: string[] = [];
    for (const [key, wanted] of after) {
      const [pair, old] = [pairs.get(key), before.get(key)];
      if (isDeepStrictEqual(old, wanted)) continue;
      if (pair) this.#editValue(pair, old, wanted, map.flow === true);
      else added.push(`${flowText(key, this.#isJson)}: ${flowText(wanted, this.#isJson)}`);
    }
    const isRemoved = (pair: ParsedPair): boolean => before.has(keyOf(pair)) && !after.has(keyOf(pair));
    if (map.flow) this.#addAndRemoveInFlow(map, added, isRemoved);
    else this.#addAndRemoveInBlock(map, added, isRemoved);
  }

  #editValue({ key, value }: ParsedPair, old: Branch | undefined, wanted: Branch, inFlow: boolean): void {
    if (isMap(value) && old instanceof Map && wanted instanceof Map) {
      const keys = value.items.map((pair) => keyText(this.document, pair));
      // A merged key cannot be taken out, only left behind.
      const losesMergedKey =
        keys.includes('<<') && [...old.keys()].some((name) => !wanted.has(name) && !keys.includes(name));
      if (!losesMergedKey) return this.#editMap(value, old, wanted);
    }
    const text = isScalar(value) ? this.#inStyleOf(value, wanted, inFlow) : flowText(wanted, this.#isJson);
    const isInline =
      value !== null && value.range[1] > value.range[0] && (!isCollection(value) || value.flow === true);
    if (isInline && value.tag !== undefined && !(value.tag.endsWith(':str') && typeof wanted === 'string'))
      this.#removeTag(key.range[1], value.range[0]);
    if (isInline) this.edits.push({ start: value.range[0], end: this.#endOf(value), text });
    else
      this.edits.push({
        start: key.range[1],
        end: this.#endOfPair({ key, value } as ParsedPair),
        text: `: ${text}`,
      });
  }

  /** A tag such as `!!int` was true of the old value only. */
  #removeTag(from: number, to: number): void {
    const tag = /^(?:[^#!]|#.*\n)*?(?=(!\S* *))/.exec(this.text.slice(from, to));
    if (!tag) return;
    const start = from + tag[0].length;
    this.edits.push({ start, end: start + (tag[1]?.length ?? 0), text: '' });
  }

  #inStyleOf(old: ParsedNode, wanted: Branch, inFlow: boolean): string {
    const quote = this.text.charAt(old.range[0]);
    const isSimple = wanted !== null && typeof wanted !== 'object' && /^[\w,-]*$/.test(String(wanted));
    if (isSimple && (quote === '"' || quote === "'")) return `${quote}${String(wanted)}${quote}`;
    return isSimple && !inFlow && wanted !== '' ? String(wanted) : flowText(wanted, this.#isJson);
  }

  #addAndRemoveInFlow(
    map: YAMLMap.Parsed,
    added: readonly string[],
    isRemoved: (pair: ParsedPair) => boolean,
  ): void {
    const lastKept = map.items.findLast((pair) => !isRemoved(pair));
    if (!lastKept) {
      this.edits.push({ start: map.range[0], end: map.range[1], text: `{ ${added.join(', ')} }` });
      return;
    }
    const keptCount = map.items.indexOf(lastKept);
    for (const [index, pair] of map.items.slice(0, keptCount).entries()) {
      if (isRemoved(pair))
        this.edits.push({
          start: pair.key.range[0],
          end: (map.items[index + 1] as ParsedPair).key.range[0],
          text: '',
        });
    }
    // A lone pair in a list, as in `[ key: value ]`, does without braces only while it is alone.
    const needsBraces = added.length > 0 && this.text.charAt(map.range[0]) !== '{';
    if (needsBraces) this.edits.push({ start: map.range[0], end: map.range[0], text: '{ ' });
    const start = this.#endOfPair(lastKept);
    const end = this.#endOfPair(map.items.at(-1) as ParsedPair);
    const space = added.length > 0 && this.text.charAt(start - 1) === ':' ? ' ' : '';
    this.edits.push({
      start,
      end,
      text: space + added.map((entry) => `, ${entry}`).join('') + (needsBraces ? ' }' : ''),
    });
  }

  #addAndRemoveInBlock(
    map: YAMLMap.Parsed,
    added: readonly string[],
    isRemoved: (pair: ParsedPair) => boolean,
  ): void {
    for (const pair of map.items.filter(isRemoved)) {
      const previousLineEnd = lineEnd(this.text, lineStart(this.text, pair.key.range[0]) - 1);
      this.edits.push({ start: previousLineEnd, end: lineEnd(this.text, this.#endOfPair(pair)), text: '' });
    }
    const indent = ' '.repeat(map.range[0] - lineStart(this.text, map.range[0]));
    const end = lineEnd(this.text, this.#endOf(map));
    this.edits.push({ start: end, end, text: added.map((entry) => `\n${indent}${entry}`).join('') });
  }

  #endOfPair({ key, value }: ParsedPair): number {
    return this.#endOf(value ?? key);
  }

  /** Where a node's own text ends. The range of a block runs on over comments and line breaks. */
  #endOf(node: ParsedNode): number {
    if (isMap(node) && !node.flow) return this.#endOfPair(node.items.at(-1) as ParsedPair);
    if (isSeq(node) && !node.flow) return this.#endOf(node.items.at(-1) as ParsedNode);
    let end = node.range[1];
    while (!isAlias(node) && /\s/.test(this.text.charAt(end - 1))) end--;
    return end;
  }
}
