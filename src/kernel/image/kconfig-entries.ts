// Reads just enough of a tree's Kconfig files to say why an option did not get the value that was asked for.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from './kconfig.js';

/** One `config`, or a block around some. */
interface Entry {
  readonly name?: string;
  /** Its own and those of the blocks around it. */
  readonly conditions: string[];
  readonly selects: string[];
  /** The members of the choice that it lies in. */
  readonly choice: string[] | undefined;
  hasPrompt?: boolean;
}

/** A help text is the lines that are indented at least as its first is. Text that is not indented is no help. */
const HELP = /^[ \t]*(?:---)?help(?:---)?[ \t]*\n(?:[ \t]*\n)*(?:([ \t]+)\S.*\n(?:(?:\1.*|[ \t]*)\n)*)?/gm;

const SYMBOL = /\b[A-Z0-9]+[A-Z_]\w*|\b[A-Z]\b/g;

function statements(tree: string, file: string, seen: Set<string>): string[] {
  if (seen.has(file) || !existsSync(join(tree, file))) return [];
  seen.add(file);
  const text = `${readFileSync(join(tree, file), 'utf8')}\n`.replaceAll('\t', ' '.repeat(8));
  const lines = text.replace(HELP, '').replaceAll('\\\n', ' ').split('\n');
  return lines.flatMap((line) => {
    const sourced = /^\s*source\s+"?([^"\s]+)/.exec(line)?.[1];
    if (sourced) return statements(tree, sourced.replace(/\$\(?SRCARCH\)?/, 'arm64'), seen);
    return line
      .replace(/#[^"]*$/, '')
      .replace(/\s+/g, ' ')
      .trim();
  });
}

/** Those that an arm64 build sees. */
function readEntries(tree: string): Entry[] {
  const entries: Entry[] = [];
  const blocks: Entry[] = [];
  const nested = (): Entry => {
    const { conditions = [], choice } = blocks.at(-1) ?? {};
    return { conditions: [...conditions], selects: [], choice };
  };
  let entry = nested();
  const seen = new Set<string>();
  for (const line of ['Kconfig', 'arch/arm64/Kconfig'].flatMap((file) => statements(tree, file, seen))) {
    const [, keyword = '', rest = ''] = /^(depends on|visible if|[\w-]+) ?(.*)/.exec(line) ?? [];
    if (/^(menu)?config$/.test(keyword)) {
      entries.push((entry = { ...nested(), name: rest }));
      entry.choice?.push(rest);
    } else if (/^(if|menu)$/.test(keyword)) blocks.push((entry = nested()));
    else if (keyword === 'choice') blocks.push((entry = { ...nested(), choice: [] }));
    else if (keyword === 'comment') entry = nested();
    else if (/^end(if|menu|choice)$/.test(keyword)) blocks.pop();
    else if (keyword === 'select') entry.selects.push(rest);
    else if (/^(prompt|bool|tristate|int|hex|string)$/.test(keyword) && rest !== '') {
      entry.hasPrompt = true;
      entry.conditions.push(...(/["'] if ([^"]*)$/.exec(rest)?.slice(1) ?? []));
    }
    if (/^(if|depends on|visible if)$/.test(keyword)) entry.conditions.push(rest);
  }
  return entries;
}

/** The options of a tree, beside the configuration that Kconfig made of them. */
export class KconfigEntries {
  readonly #entries: readonly Entry[];

  constructor(
    tree: string,
    private readonly final: Settings,
  ) {
    this.#entries = readEntries(tree);
  }

  has(name: string): boolean {
    return this.#definitions(name).length > 0;
  }

  /** The other member of its choice that is set, if there is one. */
  rivalOf(name: string): string | undefined {
    const members = this.#definitions(name).flatMap(({ choice }) => choice ?? []);
    return members.find((member) => member !== name && this.#value(member) !== 'n');
  }

  /** Ends a sentence about an option that lacks the wanted value. */
  whyNot(name: string, wanted: string): string {
    const definitions = this.#definitions(name);
    const entry = definitions.find(({ hasPrompt }) => hasPrompt) ?? definitions[0];
    if (!entry) return 'is no option of this tree on arm64';
    const selectors = wanted === 'n' ? this.#selectorsOf(name) : [];
    if (selectors.length > 0) return `is overruled, as it is selected by ${selectors.join(', ')}`;
    const terms = entry.conditions.flatMap((all) => (/[|(]/.test(all) ? all : all.split(/ ?&& ?/)));
    const unmet = [...new Set(terms)].filter((term) => this.#holds(term) === false);
    if (unmet.length > 0) return `depends on ${this.#withValues(unmet)}`;
    if (!entry.hasPrompt) return 'has no prompt, so only other options decide it';
    const unsure = terms.filter((term) => this.#holds(term) === undefined);
    if (unsure.length > 0 && !this.final.has(name)) return `depends on ${this.#withValues(unsure)}`;
    const rival = this.rivalOf(name);
    return rival ? `gives way to ${rival} in the same choice` : `became ${this.#value(name)}`;
  }

  #definitions(name: string): Entry[] {
    return this.#entries.filter((entry) => entry.name === name);
  }

  #value(name: string): string {
    return this.final.get(name)?.value ?? 'n';
  }

  #selectorsOf(name: string): string[] {
    const selectsIt = (select: string): boolean => {
      const [target, condition = 'y'] = select.split(' if ');
      return target === name && this.#holds(condition) !== false;
    };
    return this.#entries.flatMap(({ name: selector = '', selects }) =>
      this.#value(selector) !== 'n' && selects.some(selectsIt) ? selector : [],
    );
  }

  /** As menuconfig shows them. */
  #withValues(terms: readonly string[]): string {
    return terms.join(', and on ').replace(SYMBOL, (name) => `${name} [=${this.#value(name)}]`);
  }

  /** `undefined` for a condition that asks the compiler or compares numbers. */
  #holds(condition: string): boolean | undefined {
    let text = condition.replace(SYMBOL, (name) => this.#value(name)).replaceAll(' ', '');
    text = text.replace(/\b([ymn])(!?)=([ymn])\b/g, (_, a, not, b) => ((a === b) === !not ? 'y' : 'n'));
    for (let before = ''; before !== text;) {
      before = text;
      text = text.replace(/\bm\b|!n|\(y\)|y&&y/g, 'y').replace(/!y|\(n\)|n&&[yn]|y&&n/g, 'n');
      text = text.replace(/(?<=^|[(|])([yn])\|\|([yn])(?=$|[)|])/g, (both) =>
        both.includes('y') ? 'y' : 'n',
      );
    }
    return text.length === 1 ? text === 'y' : undefined;
  }
}
