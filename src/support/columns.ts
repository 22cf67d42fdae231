import { createRequire } from 'node:module';
import type * as StringWidth from 'string-width';

const PRINTABLE_ASCII = /^[ -~]*$/;

/** How many columns of a terminal the text takes. */
export function columnsOf(text: string): number {
  // Loading the library takes longer than a model's whole run, and most text does without it.
  if (PRINTABLE_ASCII.test(text)) return text.length;
  return (createRequire(import.meta.url)('string-width') as typeof StringWidth).default(text);
}

/** As `padEnd`, by what a terminal shows. */
export function padColumns(text: string, columns: number): string {
  return text + ' '.repeat(Math.max(0, columns - columnsOf(text)));
}
