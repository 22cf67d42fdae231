import picocolors from 'picocolors';
import { CLAUSES } from '../../../src/scenario/clauses.js';
import { cpusOf } from '../../../src/scenario/observed-values.js';
import { printable, printableLines } from '../../../src/support/printable.js';
import { EXPECTED_AS, reasonFor } from '../../results/outcome.js';
import type { Mismatch, Result } from '../../results/report.js';
import { frameLines, heading, indented, outputLines, type Side, sidesTable, type Style } from './block.js';

function mismatchTable(mismatch: Mismatch, { topology }: Result, style: Style): string[] {
  const { kind, subject, expected, expectedCpus, actual, actualCpus } = mismatch;
  const sides: Side[] = [
    { label: EXPECTED_AS[kind], text: expected, cpus: cpusOf(expectedCpus), tint: 'green' },
    { label: 'actual', text: actual, cpus: cpusOf(actualCpus), tint: 'red' },
  ];
  return sidesTable(subject, sides, topology, style);
}

function mismatchLines(result: Result, mismatches: readonly Mismatch[], style: Style): string[] {
  const lines = mismatches.flatMap((mismatch, index) => {
    const previous = mismatches[index - 1];
    const samePlace = previous?.line === mismatch.line && previous.column === mismatch.column;
    return ['', ...(samePlace ? [] : frameLines(mismatch, style)), ...mismatchTable(mismatch, result, style)];
  });
  // Mismatches of one event share its log.
  const notes = [...new Set(mismatches.flatMap((mismatch) => mismatch.notes ?? []))];
  return notes.length > 0 ? [...lines, '', ...notes.map((note) => `  note: ${printable(note)}`)] : lines;
}

function messageLines({ status, message, output, crash }: Result, style: Style): string[] {
  if (message === undefined) return [];
  const { red } = picocolors.createColors(style.color ?? false);
  const cause = crash
    ? `kernel crash at event ${crash.event}:`
    : status === 'error'
      ? 'engine error:'
      : undefined;
  const lead = cause ? `${red(cause)} ` : status === 'skip' ? 'skipped: ' : '';
  const [first, ...rest] = printableLines(message);
  return ['', ...indented([`${lead}${first}`, ...rest]), ...outputLines(output, style)];
}

/** What spares a second look: what the document says, how the scenario got there, and how to see all of it. */
function contextLines({ breaks = [], leadUp = [], trace }: Result, style: Style): string[] {
  const { dim } = picocolors.createColors(style.color ?? false);
  const lines = [
    ...CLAUSES.filter(({ id }) => breaks.includes(id)).map(({ id, statement }) => `${id}: ${statement}`),
    ...leadUp.map((event, index) => `${index === 0 ? 'after' : '     '} ${event}`),
    ...(trace === undefined ? [] : [`see every step: ${trace}`]),
  ];
  return lines.length > 0 ? ['', ...indented(lines.map((line) => dim(printable(line))))] : [];
}

function baselineLines(result: Result, style: Style): string[] {
  const { yellow } = picocolors.createColors(style.color ?? false);
  const stale = result.stale ?? (result.status === 'xpass' ? reasonFor(result) : undefined);
  const lines = [
    ...(stale === undefined
      ? []
      : [`${yellow(result.regression ? 'regression:' : 'stale baseline:')} ${printable(stale)}`]),
    ...(result.known ? [`the baseline's reason: ${printable(result.known.trim())}`] : []),
  ];
  return lines.length > 0 ? ['', ...indented(lines)] : [];
}

/** All that there is to say of one result: its place, the source there, and what was expected beside what was seen. */
export function describeResult(result: Result, style: Style = {}): string {
  const mismatches = [...(result.mismatches ?? []), ...(result.later ?? [])];
  const { line, column } = mismatches[0] ?? { line: result.line, column: undefined };
  return [
    ...heading(
      { ...result, line, column },
      [`[${result.engine}]`, (result.breaks ?? result.covers).join(' ')],
      style,
    ),
    ...mismatchLines(result, mismatches, style),
    ...(mismatches.length === 0 || result.status === 'error' || result.crash
      ? messageLines(result, style)
      : []),
    ...contextLines(result, style),
    ...baselineLines(result, style),
  ].join('\n');
}
