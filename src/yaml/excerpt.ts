import { createRequire } from 'node:module';
import type * as CodeFrame from '@babel/code-frame';
import type Picocolors from 'picocolors';
import { columnsOf } from '../support/columns.js';
import { printable } from '../support/printable.js';
import type { Place } from './problem.js';

/** Of a longer line, only this many characters around the place are shown. */
const WINDOW = 120;

// A run that passes shows no excerpt, so the libraries load on first use.
const require = createRequire(import.meta.url);

function clip(line: string, from: number, to: number): string {
  const before = from > 0 && line !== '' ? '…' : '';
  return before + printable(line.slice(from, to));
}

/** Numbered source lines with a caret under the place. Empty when there are no lines to show. */
export function excerptFrame(place: Place, { color = false }: { color?: boolean } = {}): string {
  const lines = place.excerpt.slice(-Math.max(1, place.line)).map((line) => line.replace(/\r$/, ''));
  const marked = lines.at(-1);
  if (marked === undefined) return '';

  const offset = Math.min(Math.max(0, place.column - 1), marked.length);
  const from = Math.max(0, Math.min(offset - WINDOW / 2, marked.length - WINDOW));
  const to = from + WINDOW;
  const shown = lines.map((line) => clip(line, from, to) + (line.length > to ? '…' : ''));
  const indent = columnsOf(clip(marked, from, offset));

  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  const options = { startLine: place.line - lines.length + 1, linesAbove: lines.length };
  // The library counts characters, not columns, and never points past the end of the line.
  const source = shown.join('\n') + ' '.repeat(indent);
  const frame = codeFrameColumns(source, { start: { line: place.line, column: indent + 1 } }, options);
  const rows = frame.split('\n').map((row) => row.trimEnd());
  return (color ? paint(rows) : rows).join('\n');
}

/** The library's own colours would highlight the text as JavaScript. */
function paint(rows: readonly string[]): string[] {
  const { bold, dim, red } = (require('picocolors') as typeof Picocolors).createColors(true);
  const marker = (mark: string): string => bold(red(mark));
  return rows.map((row, index) => {
    const pointed = index === rows.length - 1 ? row.replace(/\^$/, marker) : row;
    return pointed.replace(/[ \d]+\|/, (gutter) => dim(gutter)).replace(/^>/, marker);
  });
}
