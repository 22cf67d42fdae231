// A run that cannot start, or is killed, writes no report. The one of the run before must not stand in for it.
import { rmSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { isOwnFile } from '../../../src/support/own-file.js';
import { systemReason } from '../../../src/support/system-reason.js';
import { linkTarget } from '../../../src/support/write-file.js';
import { type Format, formatOfFile } from '../../reporters/render.js';
import { tell } from './terminal.js';

/** What tells each of our formats from another tool's, in every release. */
const SIGNATURES: Readonly<Record<Format, RegExp>> = {
  json: /^\{\s*"version":\s*\d+,\s*"asym32":/,
  junit: /^<\?xml [^>]*>\s*<testsuites name="asym32"/,
  tap: /^TAP version 13\n1\.\.(?:0 # SKIP this shard is empty|\d+\n(?:not )?ok 1 - .*: .* \[.+\](?:\n| # SKIP))/,
  ktap: /^KTAP version 1\n1\.\.\d+\n(?:ok 1 this shard is empty|(?:.*\n){4} {4}# Subtest: (?:\(run\)|.*\.(?:ya?ml|json))\n|[^]*\n# clauses \[)/,
  markdown: /^## \S+ asym32: /,
  html: /^<!doctype html>[^]*<title>\S+ asym32: /,
  text: /(?:^|\n)(?:PASS|FAIL) {2}.* \((?:\d+ min )?[\d.]+ s\)\n$/,
};

/** In any format, since standard output may have been sent to a file of any name. */
export const OUR_REPORT = new RegExp(
  Object.values(SIGNATURES)
    .map(({ source }) => source)
    .join('|'),
);

export function isOurReport(path: string): boolean {
  return formatOfFile(path) !== undefined && isOwnFile(path, OUR_REPORT);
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

/** Removes those of the files that asym32 wrote. */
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
