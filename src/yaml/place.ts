import type { Place } from './problem.js';

const LINES_BEFORE = 1;
const LONGEST_EXCERPT = 2000;

/** How many line breaks lie between two offsets. */
export function linesBetween(text: string, from: number, to: number): number {
  // Without the slice, a search in a file of one line would run on to its end.
  const part = text.slice(from, to);
  let count = 0;
  for (let at = part.indexOf('\n'); at !== -1; at = part.indexOf('\n', at + 1)) count++;
  return count;
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset at which the line's text ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  if (end === -1) return text.length;
  return text[end - 1] === '\r' ? end - 1 : end;
}

/** @param line The offset's line, if the caller knows it: counting takes time in a large file. */
export function placeAt(text: string, offset: number, line = linesBetween(text, 0, offset) + 1): Place {
  const start = lineStart(text, offset);
  let from = start;
  for (let i = 0; i < LINES_BEFORE && from > 0; i++) from = lineStart(text, from - 1);
  const column = offset - start + 1;
  // Far along a minified line, the part that is kept would not show the place.
  const lines = column > LONGEST_EXCERPT ? [] : text.slice(from, lineEnd(text, offset)).split(/\r?\n/);
  return { line, column, excerpt: lines.map((source) => source.slice(0, LONGEST_EXCERPT)) };
}
