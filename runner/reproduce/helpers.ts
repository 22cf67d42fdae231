// Cuts the C files under c/ down to what one program needs.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/support/package-info.js';
import { codeOnly } from './c-text.js';

const INCLUDE = /^#include <.*>\n/gm;
const COMMENT = /^\/\*[^]*?\*\/\n/;
const FUNCTION = /^static [\w *]+?(\w+)\([^)]*\) \{/;
const MACRO = /^#define (\w+).*(?:\\\n.*)*$/;

/**
 * A file of c/, with each `#if WITH_A || WITH_B` decided by `features`. Other conditions are left to the compiler.
 *
 * @param parts The lines that stand for each line `THE_NAME`, and take its indentation.
 */
export function helperFile(
  name: string,
  features: Readonly<Record<string, boolean>>,
  parts: Readonly<Record<string, readonly string[]>>,
): string {
  const entry = <T>(table: Readonly<Record<string, T>>, word: string): T => {
    const value = table[word.replace(/^[A-Z]+_/, '')];
    if (value === undefined) throw new Error(`${name} asks for ${word}, which is unknown`);
    return value;
  };
  /** For each open condition, whether its branch is taken; `undefined` for one of the compiler's. */
  const open: (boolean | undefined)[] = [];
  const isKept = (line: string): boolean => {
    if (line.startsWith('#if')) open.push(line.match(/WITH_\w+/g)?.some((word) => entry(features, word)));
    const isOurs = /^#(?:if|else|endif)/.test(line) && open.at(-1) !== undefined;
    if (isOurs && line === '#else') open.push(!open.pop());
    if (line === '#endif') open.pop();
    return !isOurs && !open.includes(false);
  };
  const filledIn = (line: string): readonly string[] => {
    const [, indentation, word] = /^(\t*)(THE_\w+)$/.exec(line) ?? [];
    if (word === undefined) return [line];
    return entry(parts, word).map((text) => text.replace(/^(?=[^#\n])/gm, indentation ?? ''));
  };
  const lines = readFileSync(packagePath('runner', 'reproduce', 'c', name), 'utf8').split('\n');
  return lines.filter(isKept).flatMap(filledIn).join('\n');
}

/** The very guest that the kernel engine runs. */
export function vcpuCode(): string {
  const code = readFileSync(packagePath('src', 'kernel', 'agent', 'vcpu.c'), 'utf8');
  // Its includes stay inside the condition, since 32-bit Arm has no KVM.
  const inner = code.replace(/^#include ".*\n/gm, '').replaceAll('#include', '# include');
  return `#include <stdint.h>\n#ifdef __aarch64__\n${inner.trim()}\n#endif`;
}

interface Paragraph {
  readonly text: string;
  /** The function or macro, if that is all that it holds. */
  readonly defines: string | undefined;
  readonly isMacro: boolean;
  readonly words: ReadonlySet<string>;
}

function paragraph(text: string): Paragraph {
  const code = text.replace(COMMENT, '');
  const macro = MACRO.exec(code)?.[1];
  const words = new Set(codeOnly(text).split(/\W+/));
  return { text, defines: macro ?? FUNCTION.exec(code)?.[1], isMacro: macro !== undefined, words };
}

function withoutUnused(all: readonly Paragraph[]): readonly Paragraph[] {
  const used = all.filter(
    (own) =>
      own.defines === undefined || all.some((other) => other !== own && other.words.has(own.defines ?? '')),
  );
  return used.length < all.length ? withoutUnused(used) : all;
}

/** Joins pieces of C: their includes first, then all but the functions and macros that nothing uses. */
export function link(pieces: readonly string[]): string {
  const source = pieces.join('\n\n');
  const includes = [...new Set(source.match(INCLUDE))].sort().join('');
  // A blank line inside a function is followed by an indented one.
  const texts = source
    .replace(INCLUDE, '')
    .trim()
    .split(/\n\n+(?=\S)/);
  const body = withoutUnused(texts.map(paragraph)).map(({ text, isMacro }, index, all) =>
    isMacro && all[index - 1]?.isMacro ? `${text}\n` : `\n${text}\n`,
  );
  return `#define _GNU_SOURCE\n${includes}${body.join('')}`;
}
