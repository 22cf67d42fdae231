// An output may replace what asym32 wrote earlier, and no other file.
import { closeSync, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { UsageError } from './usage-error.js';
import { checkWritable } from './write-file.js';

const SAMPLE_BYTES = 8192;

/** Whether `signature` matches a sample of the file: its first and its last 8 KiB. */
export function isOwnFile(path: string, signature: RegExp): boolean {
  try {
    return statSync(path).isFile() && signature.test(sampleOf(path));
  } catch {
    return false;
  }
}

/**
 * Throws `UsageError` unless `path` can be written and is absent, empty or ours.
 * @param kind What asym32 writes there, such as `report`.
 */
export function checkReplaceable(path: string, kind: string, signature: RegExp): void {
  checkWritable(path);
  if (existsSync(path) && statSync(path).size > 0 && !isOwnFile(path, signature))
    throw new UsageError(`${path} is not a ${kind} that asym32 wrote; remove it, or choose another name`);
}

function sampleOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(SAMPLE_BYTES);
    const from = (offset: number): string =>
      buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, SAMPLE_BYTES, offset));
    const sample = from(0) + from(Math.max(SAMPLE_BYTES, fstatSync(descriptor).size - SAMPLE_BYTES));
    // git may have changed the line ends of a file that was committed.
    return sample.replaceAll('\r\n', '\n');
  } finally {
    closeSync(descriptor);
  }
}
