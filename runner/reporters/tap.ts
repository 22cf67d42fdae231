import { stringify } from 'yaml';
import type { Report } from '../results/report.js';
import { BAILED } from './parts/summary.js';
import { isRed, testCases, THE_RUN, type TestCase } from './parts/test-cases.js';

/** `#` would start a directive, and a `{` at the end of the line a subtest. */
function escape(text: string): string {
  return text.replace(/[\\#]/g, '\\$&').replace(/\{\s*$/, '{.');
}

function diagnostics({ verdict, message, file, line, details }: TestCase): string[] {
  const at = file === undefined ? undefined : { file, line };
  const severity = verdict === 'error' ? 'error' : 'fail';
  const yaml = stringify({ message, severity, at, details }, { lineWidth: 0, blockQuote: 'literal' });
  return ['---', ...yaml.trimEnd().split('\n'), '...'].map((text) => `  ${text}`);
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
    ...(report.stopped === 'bail' ? [`# ${BAILED}`] : []),
  ];
  return `${lines.join('\n')}\n`;
}
