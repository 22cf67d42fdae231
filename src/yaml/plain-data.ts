import {
  type Alias,
  type Document,
  isAlias,
  isMap,
  isScalar,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { isRecord, put } from '../support/dictionary.js';
import { LIMITS } from '../support/limits.js';
import { code } from '../support/suggest.js';
import { tooDeep } from './documents.js';
import { TextError } from './problem.js';
import { CURLY_QUOTE, curlyQuote, oddSpace, syntaxError } from './syntax-error.js';

/** A document as plain values. Every scalar is its trimmed source text, or `null`. */
export type Data = string | null | Data[] | { [key: string]: Data };

export interface TextKeys {
  /** Under these keys, `null` is a name like any other. */
  readonly names: ReadonlySet<string>;
  /** Under these keys, text may open with a curly quote. */
  readonly prose: ReadonlySet<string>;
}

const NULL = /^(?:null|Null|NULL|~)$/;
const CORE_TAG = /^(?:!|tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|merge))$/;
const ODD_START = /^[\u00a0\u2000-\u200b\u202f\u3000\u2018-\u201f]/;
const LIST_ITEM = /^[\dN][-\dN:/]*$/;

/** Turns the documents of one file into data, with aliases and merge keys resolved. Throws `TextError`. */
export class PlainData {
  #anchors = new Map<string, ParsedNode>();
  #targets = new Map<Alias, ParsedNode>();
  #expanding: Alias.Parsed | undefined;
  #aliasedValues = 0;

  constructor(
    private readonly text: string,
    private readonly keys: TextKeys,
  ) {}

  of(document: Document.Parsed): Data {
    const error = syntaxError(document, this.text);
    if (error) throw error;
    this.#anchors.clear();
    this.#targets.clear();
    this.#expanding = undefined;
    return this.#convert(document.contents, '', 0);
  }

  #convert(node: ParsedNode | null, key: string, depth: number): Data {
    if (node === null) return null;
    if (this.#expanding) this.#countAliased(this.#expanding, depth);
    if (isAlias(node)) return this.#expand(node, key, depth);
    if (node.anchor !== undefined && !this.#expanding) this.#anchors.set(node.anchor, node);
    if (node.tag !== undefined && !CORE_TAG.test(node.tag)) {
      throw new TextError(
        node.range[0],
        `the YAML tag ${code(node.tag)} has no meaning here`,
        'remove it, or quote the value',
      );
    }
    if (isScalar(node)) return this.#scalar(node, key);
    if (isMap(node)) return this.#mapping(node, depth + 1);
    return node.items.map((item) => this.#convert(item, key, depth + 1));
  }

  #countAliased(alias: Alias.Parsed, depth: number): void {
    if (depth > LIMITS.nesting) throw tooDeep(alias.range[0]);
    if (++this.#aliasedValues > LIMITS.aliasedValues) {
      throw new TextError(
        alias.range[0],
        `aliases expand past the limit of ${LIMITS.aliasedValues} values in a file`,
      );
    }
  }

  #expand(alias: Alias.Parsed, key: string, depth: number): Data {
    // An anchor can be defined again, so an alias keeps the target that it had where it is written.
    const target = this.#targets.get(alias) ?? this.#anchors.get(alias.source);
    const [offset] = alias.range;
    if (!target) {
      const message = `no anchor ${code(`&${alias.source}`)} comes before this alias`;
      throw new TextError(offset, message, 'an anchor lasts only up to the next `---`');
    }
    if (target.range[0] <= offset && offset < target.range[1]) {
      throw new TextError(offset, `the alias ${code(`*${alias.source}`)} is inside its own anchor`);
    }
    this.#targets.set(alias, target);
    const outer = this.#expanding;
    this.#expanding ??= alias;
    const data = this.#convert(target, key, depth);
    this.#expanding = outer;
    return data;
  }

  #scalar({ source, type, range }: Scalar.Parsed, key: string): string | null {
    if (type !== 'PLAIN') return source.trim();
    if (source === '' || (source.length <= 4 && NULL.test(source) && !this.keys.names.has(key))) return null;
    if (source.charCodeAt(0) > 0x7f && ODD_START.test(source)) {
      if (!CURLY_QUOTE.test(source.charAt(0))) throw oddSpace(range[0]);
      if (!this.keys.prose.has(key) || CURLY_QUOTE.test(source.slice(-1))) throw curlyQuote(range[0]);
    }
    return source.trim();
  }

  #mapping(node: YAMLMap.Parsed, depth: number): Data {
    const data: Record<string, Data> = {};
    let merged: Data[] | undefined;
    for (const pair of node.items) {
      const key = this.#key(pair.key, depth);
      if (pair.value === null && node.flow && LIST_ITEM.test(key)) throw this.#unquotedList(node, pair.key);
      if (Object.hasOwn(data, key)) throw duplicateKey(key, pair.key, depth);
      const value = this.#convert(pair.value, key, depth);
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        merged = [...(merged ?? []), ...(Array.isArray(value) ? value : [value])];
        if (!merged.every(isRecord)) throw new TextError(pair.key.range[0], '`<<` merges only mappings');
      } else {
        put(data, key, value);
      }
    }
    if (merged) fillIn(data, merged);
    return data;
  }

  #key(node: ParsedNode, depth: number): string {
    const key = this.#convert(node, '', depth);
    if (typeof key === 'string') return key;
    if (isScalar(node)) return node.source;
    throw new TextError(node.range[0], 'a key must be plain text');
  }

  #unquotedList(node: YAMLMap.Parsed, stray: ParsedNode): TextError {
    const index = node.items.findIndex((pair) => pair.key === stray);
    const start = (node.items[index - 1]?.value ?? stray).range[0];
    const after = node.items.slice(index).findIndex((pair) => pair.value !== null);
    const last = node.items.at(after === -1 ? -1 : index + after - 1)?.key ?? stray;
    return new TextError(
      stray.range[0],
      `inside { }, a comma ends the value, so YAML reads a stray key ${code(this.text.slice(stray.range[0], stray.range[1]))}`,
      `quote the list: "${this.text.slice(start, last.range[1])}"`,
    );
  }
}

/** A mapping's own keys win over merged ones, and earlier merged ones over later. */
function fillIn(data: Record<string, Data>, sources: readonly Data[]): void {
  for (const [key, value] of sources.flatMap((source) => Object.entries(source as Record<string, Data>))) {
    if (!Object.hasOwn(data, key)) put(data, key, value);
  }
}

function duplicateKey(key: string, node: ParsedNode, depth: number): TextError {
  const hint =
    depth === 1
      ? 'keep one; a new document starts after a line `---`'
      : 'keep one; a new list item starts with `- `';
  return new TextError(node.range[0], `duplicate key ${code(key)}`, hint);
}
