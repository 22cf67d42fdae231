import type { Document } from 'yaml';
import { parseDocuments } from '../yaml/documents.js';
import { offsetOf } from '../yaml/locate.js';
import { linesBetween, placeAt } from '../yaml/place.js';
import type { DataPath, Place } from '../yaml/problem.js';
import type { Origin } from './scenario.js';
import { keySpelling } from './spelling.js';

// Syntax trees are large, so only the last one is kept: the places of one failure are asked for together.
let last: { origin: Origin; document: Document.Parsed } | undefined;
// Places are asked for nearly in order, so lines are counted from the one before.
let counted = { offset: 0, line: 1 };

/** The scenario's syntax tree. Its offsets count from `origin.start`. */
export function documentOf(origin: Origin): Document.Parsed {
  if (last?.origin !== origin) {
    const [document] = parseDocuments(origin.text.slice(origin.start, origin.end));
    last = { origin, document: document as Document.Parsed };
    counted = { offset: origin.start + offsetOf(last.document, []), line: origin.line };
  }
  return last.document;
}

/** Where the value at `path` is written; if it is not, the nearest thing that holds it. */
export function offsetAndLine(
  origin: Origin,
  path: DataPath,
): { readonly offset: number; readonly line: number } {
  const offset = origin.start + offsetOf(documentOf(origin), path, { spelling: keySpelling });
  const lines =
    linesBetween(origin.text, counted.offset, offset) - linesBetween(origin.text, offset, counted.offset);
  return (counted = { offset, line: counted.line + lines });
}

export function locate(origin: Origin, path: DataPath): Place {
  const { offset, line } = offsetAndLine(origin, path);
  return placeAt(origin.text, offset, line);
}
