import { existsSync } from 'node:fs';
import { withLock } from '../../src/support/lock.js';
import { UsageError } from '../../src/support/usage-error.js';
import { checkWritable, linkTarget, writeWhole } from '../../src/support/write-file.js';
import { encodeText, readTextFile, type TextFile } from '../../src/yaml/text-file.js';
import { isBreakdown } from '../results/comparison.js';
import type { Report } from '../results/report.js';
import { type Baseline, readBaseline } from './baseline.js';
import { type Changes, REASON_TO_WRITE, summaryOf } from './changes.js';
import { rewriteBaseline } from './rewrite.js';

const NEW_FILE: TextFile = { text: '', encoding: 'utf-8', byteOrderMark: false };

function sourceOf(file: string): TextFile {
  return existsSync(file) ? readTextFile(file, file) : NEW_FILE;
}

/** Throws `UsageError` for a file that cannot serve. Only an update may name one that does not exist. */
export function openBaseline(file: string, update: boolean, updateCommand = '--update-baseline'): Baseline {
  if (update) checkWritable(file);
  else if (!existsSync(file))
    throw new UsageError(`there is no baseline ${file}; create it with: ${updateCommand}`);
  return readBaseline(sourceOf(file), file);
}

/** A run that did not get through says too little to update a baseline from. */
export function whyNotUpdated(file: string, { engines, results, stopped }: Report): string | undefined {
  const broke = engines.some(({ error }) => error) || results.some(isBreakdown);
  if (!broke && !stopped) return undefined;
  return `${file} was not updated: ${broke ? 'an engine broke' : 'the run was interrupted'}`;
}

/** `plan` gets the file as it is now, since another run or a person may have changed it after it was opened. */
export function updateBaseline(
  file: string,
  plan: (before: Baseline) => Changes,
): Promise<{ after: Baseline; summary: string }> {
  return withLock(linkTarget(file), undefined, () => {
    for (;;) {
      const before = readBaseline(sourceOf(file), file);
      const changes = plan(before);
      const after = rewriteBaseline(before, changes);
      // An editor takes no lock.
      if (sourceOf(file).text !== before.source.text) continue;
      if (after !== before) writeWhole(file, encodeText(after.source));
      const advice = after.source.text.includes(REASON_TO_WRITE)
        ? '; write a reason in place of each TODO'
        : '';
      return Promise.resolve({ after, summary: `${file}: ${summaryOf(changes, before)}${advice}` });
    }
  });
}
