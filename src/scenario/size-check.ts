// Parsing takes about a second for each megabyte, so what is plainly too large is refused before it starts.
import { inMebibytes, LIMITS } from '../support/limits.js';
import { TextError } from '../yaml/problem.js';

export const TOO_MANY_EVENTS = `the scenario goes past the limit of ${LIMITS.events} events`;

/** Throws `TextError` for a document that is too long or has too many events. */
export function checkSize(text: string): void {
  if (text.length <= LIMITS.events) return;
  let start = 0;
  for (const { index: end } of text.matchAll(/^---(?=\s)|$(?![^])/gm)) {
    if (end - start > LIMITS.documentLength) {
      const message = `this document is longer than the limit of ${inMebibytes(LIMITS.documentLength)}`;
      throw new TextError(start, message, 'split it into several scenarios');
    }
    if (end - start > LIMITS.events) checkEvents(text.slice(start, end), start);
    start = end;
  }
}

function checkEvents(document: string, start: number): void {
  const key = /(?<=^|[{,]) *["']?events["']? *:\s*(?:#.*[\r\n]\s*)*(?=([-[]))/m.exec(document);
  if (!key) return;
  const list = key.index + key[0].length;
  const count = key[1] === '[' ? flowItems(document, list) : blockItems(document, list);
  if (count > LIMITS.events)
    throw new TextError(start + key.index, TOO_MANY_EVENTS, 'split it into several scenarios');
}

function blockItems(document: string, firstDash: number): number {
  const itemStart = document.slice(document.lastIndexOf('\n', firstDash), firstDash + 1);
  let count = 0;
  for (let at = firstDash - itemStart.length; (at = document.indexOf(itemStart, at + 1)) !== -1;) count++;
  return count;
}

/** Counts the mappings that open directly inside the list. */
function flowItems(document: string, bracket: number): number {
  let [depth, count] = [0, 0];
  for (const [token] of document.slice(bracket).matchAll(/"(?:[^"\\\n]|\\.){0,1000}"|[[\]{}]/g)) {
    if (token === '{' && depth === 1) count++;
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
    if (depth === 0 || count > LIMITS.events) break;
  }
  return count;
}
