import { groupBy } from '../../src/support/group-by.js';
import { printable } from '../../src/support/printable.js';
import type { Report } from '../results/report.js';
import { conformanceLines } from './parts/conformance.js';
import { BAILED } from './parts/summary.js';
import { isRed, type TestCase, testCases, THE_RUN } from './parts/test-cases.js';

/** A test at any depth. */
interface Test {
  readonly name: string;
  readonly ok: boolean;
  /** What follows the `#` of its result line. */
  readonly remark: string;
  /** Its diagnostics or its subtests. */
  readonly before: readonly string[];
}

// kunit.py counts `XFAIL` as a pass, so a known failure is a skip.
const DIRECTIVES = { pass: '', failure: 'failed:', skip: 'SKIP', xfail: 'SKIP', error: 'ERROR' } as const;

// kunit.py fails a run in which no test passed.
const EMPTY_SHARD: Test = { name: 'this shard is empty', ok: true, remark: '', before: [] };

/** KTAP forbids `#` in a description and has no escape for it. */
function description(name: string): string {
  return name.replaceAll('#', '\\x23');
}

function listing(tests: readonly Test[], parent?: string): string[] {
  return [
    'KTAP version 1',
    ...(parent === undefined ? [] : [`# Subtest: ${description(parent)}`]),
    `1..${tests.length}`,
    ...tests.flatMap(({ name, ok, remark, before }, index) => [
      ...before,
      `${ok ? 'ok' : 'not ok'} ${index + 1} ${description(name)}${remark && ` # ${remark}`}`,
    ]),
  ];
}

function leaf(testCase: TestCase): Test {
  const { name, verdict, message, details } = testCase;
  const red = isRed(testCase);
  return {
    name,
    ok: !red,
    remark: verdict === 'pass' ? '' : `${DIRECTIVES[verdict]} ${message}`.trimEnd(),
    before: red ? details.split('\n').map((line) => `#   ${line}`.trimEnd()) : [],
  };
}

function parent(name: string, tests: readonly Test[]): Test {
  return {
    name,
    ok: tests.every(({ ok }) => ok),
    remark: tests.every(({ remark }) => remark.startsWith(DIRECTIVES.skip)) ? DIRECTIVES.skip : '',
    before: listing(tests, name).map((line) => `  ${line}`),
  };
}

/** KTAP version 1, nested by engine and then by file. */
export function renderKtap(report: Report): string {
  const engines = [...groupBy(testCases(report), ({ engine }) => engine)].map(([engine, cases]) => {
    const files = [...groupBy(cases, ({ file = THE_RUN }) => file)];
    return parent(
      engine,
      files.map(([file, members]) => parent(file, members.map(leaf))),
    );
  });
  const remarks = [...conformanceLines(report), ...(report.stopped === 'bail' ? [BAILED] : [])];
  const lines = [
    ...listing(engines.length > 0 ? engines : [EMPTY_SHARD]),
    ...remarks.map((line) => `# ${printable(line)}`),
  ];
  return `${lines.join('\n')}\n`;
}
