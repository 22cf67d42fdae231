import { existsSync } from 'node:fs';
import { type Document, isMap, isNode, isSeq, LineCounter, parseDocument, type YAMLSeq } from 'yaml';
import { withLock } from '../../src/support/lock.js';
import { withKnownLineBreaks } from '../../src/yaml/documents.js';
import { readTextFile } from '../../src/yaml/text-file.js';
import { UsageError } from '../../src/support/usage-error.js';
import { checkWritable, writeWhole } from '../../src/support/write-file.js';
import { REASON_TO_WRITE } from '../baseline/changes.js';

const NEW_FILE = 'version: 1\ndifferences: []\n';

export interface BaselineFlags {
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
}

interface Listing {
  readonly document: Document;
  readonly list: YAMLSeq;
  readonly reasons: Map<string, string>;
}

function read(file: string): Listing {
  const lineCounter = new LineCounter();
  const document = parseDocument(
    existsSync(file) ? withKnownLineBreaks(readTextFile(file, file).text) : NEW_FILE,
    {
      lineCounter,
      prettyErrors: false,
    },
  );
  const refuse = (offset: number, why: string): never => {
    throw new UsageError(`${file}:${lineCounter.linePos(offset).line}: ${why}`);
  };
  for (const { pos, message } of document.errors) refuse(pos[0], message);
  if (document.has('entries'))
    refuse(0, 'this is a baseline of `run`; known differences need a file of their own');
  const list = document.get('differences');
  if (String(document.get('version')) !== '1' || !isSeq(list))
    return refuse(0, 'expected `version: 1` and a list `differences`');

  const reasons = new Map<string, string>();
  for (const item of list.items) {
    const [difference, reason] = ['difference', 'reason'].map((key) => isMap(item) && item.get(key));
    if (typeof difference === 'string' && typeof reason === 'string') reasons.set(difference, reason);
    else refuse((isNode(item) && item.range?.[0]) || 0, 'an entry needs the texts `difference` and `reason`');
  }
  return { document, list, reasons };
}

/** The baseline of `compare` or `explore`: differences in words, each with a reason. */
export class KnownDifferences {
  #reasons = new Map<string, string>();

  /** Throws `UsageError` for a file that cannot serve. */
  constructor(private readonly flags: BaselineFlags) {
    const { baseline: file, updateBaseline } = flags;
    if (file === undefined && updateBaseline) throw new UsageError('--update-baseline needs --baseline FILE');
    if (file === undefined) return;
    if (updateBaseline) checkWritable(file);
    else if (!existsSync(file))
      throw new UsageError(`there is no baseline ${file}; create it with --update-baseline`);
    this.#reasons = read(file).reasons;
  }

  reasonFor(difference: string): string | undefined {
    return this.#reasons.get(difference);
  }

  /** In an update, adds those that are new. Nothing is removed, since one run need not meet every difference. */
  async learn(differences: readonly string[]): Promise<void> {
    const { baseline: file, updateBaseline } = this.flags;
    if (file === undefined || !updateBaseline) return;
    await withLock(file, undefined, () => {
      const { document, list, reasons } = read(file);
      const added = [...new Set(differences)].filter((difference) => !reasons.has(difference));
      for (const difference of added) {
        list.add(document.createNode({ difference, reason: REASON_TO_WRITE }));
        reasons.set(difference, REASON_TO_WRITE);
      }
      list.flow = list.items.length === 0;
      if (added.length > 0 || !existsSync(file)) writeWhole(file, document.toString({ lineWidth: 0 }));
      this.#reasons = reasons;
      return Promise.resolve();
    });
  }
}
