import type { FoundFile } from '../../src/scenario/find-files.js';
import { writeWhole } from '../../src/support/write-file.js';
import { withKnownLineBreaks } from '../../src/yaml/documents.js';
import { encodeText, readTextFile } from '../../src/yaml/text-file.js';
import { type Expects, rewriteExpects } from './rewrite.js';

/**
 * Gives the reason if the file must stay as it is.
 * @param replayed The text that the scenarios were read from.
 */
export function saveExpects(
  { path, file }: FoundFile,
  replayed: string | undefined,
  wanted: Expects,
): string | undefined {
  const source = readTextFile(path, file);
  if (withKnownLineBreaks(source.text) !== replayed) return 'it changed while the engine ran';
  const text = rewriteExpects(source.text, file, wanted);
  if (text === undefined)
    return /[\s[{,]\*\S/.test(source.text)
      ? 'the change would reach other values too; if they share an anchor, write them out in full'
      : 'the result would not read back as meant; it may be past a limit on size, or laid out in a way that `record` cannot edit';
  writeWhole(path, encodeText({ ...source, text }));
  return undefined;
}
