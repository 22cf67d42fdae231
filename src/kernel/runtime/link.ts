// Makes one C file of the runtime and a program, with only what that program needs.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/package-info.js';
import { CALLS } from './steps.js';

const INCLUDE = /^#include .*\n/gm;
const PREAMBLE = /^(?:#include .*\n)*(?:\/\*[^]*?\*\/\n)?/;
const FUNCTION = /^static [\w *]+?(\w+)\([^)]*\) \{/;
const MACRO = /^#define (\w+).*(?:\\\n.*)*$/;

/** Whether the program needs `WITH_NAME`, or the call of that name. */
export type Wants = (name: string) => boolean;

/** The lines that stand for each line `THE_NAME`, and take its indentation. */
export type Parts = Readonly<Record<string, readonly string[]>>;

/** The source without its comments and the insides of its literals. */
export function codeOnly(source: string): string {
  return source.replace(/\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'/g, ' ');
}

/** A file of the package, with each `#if WITH_A || WITH_B && !WITH_C` decided. Other conditions are left to the compiler. */
export function sourceFile(path: string, wants: Wants, parts: Parts): string {
  const holds = (condition: string): boolean =>
    condition
      .split('||')
      .some((all) =>
        [...all.matchAll(/(!?)WITH_(\w+)/g)].every(([, not, name = '']) => wants(name) === !not),
      );
  /** For each open condition, whether its branch is taken; `undefined` for one of the compiler's. */
  const open: (boolean | undefined)[] = [];
  const isKept = (line: string): boolean => {
    if (line.startsWith('#if')) open.push(line.includes('WITH_') ? holds(line) : undefined);
    const isOurs = /^#(?:if|else|endif)/.test(line) && open.at(-1) !== undefined;
    if (isOurs && line === '#else') open.push(!open.pop());
    if (line === '#endif') open.pop();
    const call = /^\tcase (\w+):/.exec(line)?.[1];
    return !isOurs && !open.includes(false) && (call === undefined || wants(call));
  };
  const filledIn = (line: string): readonly string[] => {
    const [, indentation = '', name] = /^(\t*)THE_(\w+)$/.exec(line) ?? [];
    if (name === undefined) return [line];
    const part = parts[name];
    if (!part) throw new Error(`${path} asks for THE_${name}, which is unknown`);
    return part.map((text) => text.replace(/^(?=[^#\n])/gm, indentation));
  };
  return readFileSync(packagePath(path), 'utf8').split('\n').filter(isKept).flatMap(filledIn).join('\n');
}

/**
 * The runtime's files. What comes before them defines `AS_TASK`, the argument by which the program knows that it is a
 * task; `remark(text)`, which passes on a line of explanation; `CGROUP`, the version that is in use; and
 * `FREEING_US`, how long to wait after the end of a task.
 *
 * @param tasks Declares the array `tasks`, after its type. A task without a name ends it.
 */
export function runtime(wants: Wants, tasks: string): string[] {
  const parts = { CALLS: [`enum call { ${CALLS.filter(wants).join(', ')} };`], TASKS: [`} ${tasks};`] };
  const files = [
    'files',
    'log',
    ...(wants('INIT_VCPU') ? ['vcpu'] : []),
    ...(wants('EXECUTE_UNLOADABLE') ? ['unloadable'] : []),
    'calls',
    'tasks',
    ...(wants('V1') ? ['cgroup-v1'] : []),
    ...(wants('ENTER_CPUSETS') ? ['cpusets'] : []),
    'hotplug',
  ];
  return files.map((name) => sourceFile(`src/kernel/runtime/${name}.c`, wants, parts));
}

interface Paragraph {
  readonly text: string;
  /** The function or macro, if that is all that it holds besides its includes. */
  readonly defines: string | undefined;
  readonly words: ReadonlySet<string>;
}

function paragraph(text: string): Paragraph {
  const code = text.replace(PREAMBLE, '');
  const words = new Set(codeOnly(text.replace(INCLUDE, '')).split(/\W+/));
  return { text, defines: (MACRO.exec(code) ?? FUNCTION.exec(code))?.[1], words };
}

function withoutUnused(all: readonly Paragraph[]): readonly Paragraph[] {
  const used = all.filter(
    (own) =>
      own.defines === undefined || all.some((other) => other !== own && other.words.has(own.defines ?? '')),
  );
  return used.length < all.length ? withoutUnused(used) : all;
}

/** Joins pieces of C, less the functions and macros that nothing uses. Their includes come first. */
export function link(pieces: readonly string[]): string {
  // A blank line inside a function is followed by an indented one.
  const paragraphs = pieces.flatMap((piece) => piece.trim().split(/\n\n+(?=\S)/)).map(paragraph);
  const used = withoutUnused(paragraphs).map(({ text }) => text);
  // A macro can stand anywhere before its use, so those that need no comment above them go together.
  const macros = used.filter((text) => MACRO.test(text));
  const source = [macros.join('\n'), ...used.filter((text) => !MACRO.test(text))].join('\n\n');
  const includes = [...new Set(source.match(INCLUDE))].sort().join('');
  const body = source.replace(INCLUDE, '').replace(/\n{3,}/g, '\n\n');
  return `#define _GNU_SOURCE\n${includes}\n${body.trim()}\n`;
}
