import type { Comment } from './comments.js';
import { lineEnd, lineStart } from './place.js';

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** New lines end as the text's first line does. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  let [result, copied] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(copied, edit.start) + edit.text.replaceAll('\n', newline);
    copied = Math.max(copied, edit.end);
  }
  return result + text.slice(copied);
}

/** Adds edits that put each comment which these would erase at the end of its edit's line, or on lines after it. */
export function keepingComments(text: string, comments: readonly Comment[], edits: readonly Edit[]): Edit[] {
  const rescues: Edit[] = [];
  let next = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    while ((comments[next]?.offset ?? Infinity) < edit.start) next++;
    const first = next;
    while ((comments[next]?.offset ?? Infinity) < edit.end) next++;
    if (next === first) continue;

    const end = lineEnd(text, edit.end);
    const isLineFree = edit.text !== '' && (comments[next]?.offset ?? Infinity) > end;
    const firstLine = lineStart(text, edit.text === '' ? edit.end : edit.start);
    const indent = /^[ -]*/.exec(text.slice(firstLine, end))?.[0].replaceAll('-', ' ') ?? '';
    const kept = comments
      .slice(first, next)
      .map((comment, index) => `${index === 0 && isLineFree ? ' ' : `\n${indent}`}${comment.text}`);
    rescues.push({ start: end, end, text: kept.join('') });
  }
  return [...rescues, ...edits];
}
