import { printable } from '../../../src/support/printable.js';

const MAX_INLINE = 300;
const MAX_FENCED = 4000;

function clip(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit).replace(/\p{Cs}$/u, '')}… (cut)` : text;
}

/**
 * Text that stays text in a paragraph, a table and an HTML element alike, hence entities and not backslashes.
 * A zero-width space keeps GitHub from notifying `@someone` or linking `#1`.
 */
export function inline(text: string): string {
  return printable(clip(text, MAX_INLINE))
    .replace(/[@#](?=\w)/g, '$&\u200b')
    .replace(/[&<>\\`*[\]|~$\u200b]|(?<![a-z\d])_|_(?![a-z\d])/gi, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A code block whose fence is longer than any run of backticks inside. */
export function fenced(text: string, language = 'text'): string {
  const body = clip(text, MAX_FENCED);
  const longest = Math.max(2, ...(body.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${body}\n${fence}`;
}

export function folded(summary: string, body: string): string {
  return `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
