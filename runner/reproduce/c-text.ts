// A scenario's text in C source, where it must stay text.
import type { CpuSet } from '../../src/cpus/cpu-set.js';
import { printable } from '../../src/support/printable.js';

/** A string literal on one line. What a terminal would obey is spelled out, as in every report. */
export function cString(text: string): string {
  const escaped = printable(text).replace(/["\\]/g, '\\$&');
  // Two question marks would start a trigraph.
  return `"${escaped.replace(/\?(?=\?)/g, '?\\')}"`;
}

/** A line for a block comment, which it can neither end, nest in nor join to the next line. */
export function commentLine(text: string): string {
  return printable(text)
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
    .replace(/\\\s*$/, '\\.');
}

/** A different identifier for each name, as much like it as C allows. */
export function identifiers(prefix: string, names: Iterable<string>): Map<string, string> {
  const taken = new Set<string>();
  const given = new Map<string, string>();
  for (const name of new Set(names)) {
    const stem = `${prefix}_${name.replace(/\W+/g, '_').slice(0, 40)}`;
    let identifier = stem;
    for (let number = 2; taken.has(identifier); number++) identifier = `${stem}_${number}`;
    taken.add(identifier);
    given.set(name, identifier);
  }
  return given;
}

/** Keeps a scenario's cpusets apart from the machine's own, such as Android's /background, and from cgroup files. */
export const FOLDER_PREFIX = 'repro.';

/** A C string for a cpuset's folder, from the root cpuset's. */
export function folderOf(path: string): string {
  return cString(`.${path === '/' ? path : path.replaceAll('/', `/${FOLDER_PREFIX}`)}`);
}

/** The kernel's limit, less one tab. */
const WIDTH = 100 - 8;

/** A call as a statement, on several lines if it is long. An argument that is a list is a chain of `?:`. */
export function callOf(name: string, ...args: readonly (string | readonly string[])[]): string {
  const joined = (between: string, link: string): string =>
    `${name}(${args.map((arg) => [arg].flat().join(link)).join(between)});`;
  const indentation = `\n${' '.repeat(name.length + 1).replace(/ {8}/g, '\t')}`;
  const choices = [joined(', ', ' ?: '), joined(`,${indentation}`, ' ?: ')];
  const fits = (text: string): boolean => text.split('\n').every((line) => line.length <= WIDTH);
  return choices.find(fits) ?? joined(`,${indentation}`, ` ?:${indentation}`);
}

/** The bits of a list of at most 64 CPUs. */
export function maskLiteral(cpus: CpuSet): string {
  return `0x${cpus.bits.toString(16)}`;
}
