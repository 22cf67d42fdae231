import { printable } from '../../src/support/printable.js';
import type { Report } from '../results/report.js';
import { conformanceLines } from './parts/conformance.js';
import { BAILED } from './parts/summary.js';
import { isRed, type TestCase, testCases, THE_RUN } from './parts/test-cases.js';

/** `#` would start a directive, and a `{` at the end of the line a subtest. */
function escape(text: string): string {
  return text.replace(/[\\#]/g, '\\$&').replace(/\{\s*$/, '{.');
}

/** `prove` reads little of YAML: quoted strings, and a plain `|` block whose first line is its least indented. */
function diagnostics({ verdict, message, file, line, details }: TestCase): string[] {
  const lines = details.trim().split('\n');
  return [
    '---',
    `message: ${JSON.stringify(message)}`,
    `severity: ${verdict === 'error' ? 'error' : 'fail'}`,
    ...(file === undefined ? [] : ['at:', `  file: ${JSON.stringify(file)}`, `  line: ${line ?? 1}`]),
    ...(details.trim() === '' ? [] : ['details: |', ...lines.map((text) => `  ${text}`)]),
    '...',
  ].map((text) => `  ${text}`);
}

function testPoint(testCase: TestCase, index: number): string[] {
  const { engine, file = THE_RUN, name, verdict, message } = testCase;
  const point = `${index + 1} - ${escape(`${file}: ${name} [${engine}]`)}`;
  if (isRed(testCase)) return [`not ok ${point}`, ...diagnostics(testCase)];
  // A known failure is a skip too: tap-junit turns `not ok # TODO` into a failure.
  return [verdict === 'pass' ? `ok ${point}` : `ok ${point} # SKIP ${escape(message)}`.trimEnd()];
}

/** Flat TAP version 13. It never says `Bail out!`, after which tap-junit reports all green. */
export function renderTap(report: Report): string {
  const cases = testCases(report);
  const lines = [
    'TAP version 13',
    cases.length > 0 ? `1..${cases.length}` : '1..0 # SKIP this shard is empty',
    ...cases.flatMap(testPoint),
    ...conformanceLines(report).map((line) => `# ${printable(line)}`),
    ...(report.stopped === 'bail' ? [`# ${BAILED}`] : []),
  ];
  return `${lines.join('\n')}\n`;
}
