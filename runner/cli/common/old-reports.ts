// A run that cannot start, or is killed, writes no report. The one of the run before must not stand in for it.
import { closeSync, fstatSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { systemReason } from '../../../src/support/system-reason.js';
import { linkTarget } from '../../../src/support/write-file.js';
import { type Format, formatOfFile } from '../../reporters/render.js';
import { tell } from './terminal.js';

const SAMPLE_BYTES = 4096;

/** How each of our formats starts or, for text, ends. */
const SIGNATURES: Readonly<Record<Format, RegExp>> = {
  json: /^\{\s*"version":\s*\d+,\s*"asym32":/,
  junit: /<testsuites name="asym32"/,
  tap: /^TAP version 13\n1\.\./,
  ktap: /^KTAP version 1\n1\.\./,
  markdown: /^## \S+ asym32: /,
  html: /<title>\S+ asym32: /,
  text: /^(?:PASS|FAIL) {2}.*\n$(?![^])/m,
};

function sampleOf(path: string, part: 'start' | 'end'): string {
  const descriptor = openSync(path, 'r');
  try {
    const sample = Buffer.alloc(SAMPLE_BYTES);
    const from = part === 'start' ? 0 : Math.max(0, fstatSync(descriptor).size - SAMPLE_BYTES);
    return sample.toString('utf8', 0, readSync(descriptor, sample, 0, SAMPLE_BYTES, from));
  } finally {
    closeSync(descriptor);
  }
}

export function isOurReport(path: string): boolean {
  const format = formatOfFile(path);
  try {
    if (!format || !statSync(path).isFile()) return false;
    return SIGNATURES[format].test(sampleOf(path, format === 'text' ? 'end' : 'start'));
  } catch {
    return false;
  }
}

/** Also through links. */
export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
    return first.dev === second.dev && first.ino === second.ino;
  } catch {
    return resolve(a) === resolve(b);
  }
}

/** Removes those of the files that asym32 wrote. Any other is replaced only by a whole report. */
export function discardReports(paths: readonly string[]): void {
  for (const path of paths.filter(isOurReport)) {
    try {
      rmSync(linkTarget(path));
    } catch (error) {
      tell(`warning: ${path} is from an earlier run, and cannot be removed: ${systemReason(error)}`);
    }
  }
}

/** Reads the arguments itself, since a mistake in them is one of the ways in which a run cannot start. */
export function discardReportsNamedIn(args: readonly string[]): void {
  if (args.some((word) => ['-h', '--help', '-V', '--version'].includes(word)) || args[0] === 'help') return;
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const words = [
    ...options.flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? word),
    ...args.slice(options.length),
  ];
  const isReport = (index: number): boolean => words[index - 1] === '--report';
  const others = words.filter((_, index) => !isReport(index));
  // Only `merge` itself can tell whether a folder or a glob brings a report in as an input.
  const mayBeMerged = (path: string, word: string): boolean =>
    args[0] === 'merge' &&
    formatOfFile(path) === 'json' &&
    (resolve(path).startsWith(resolve(word) + sep) || /[*?[{]/.test(word));
  discardReports(
    words.filter(
      (path, index) =>
        isReport(index) && !others.some((word) => isSameFile(path, word) || mayBeMerged(path, word)),
    ),
  );
}
