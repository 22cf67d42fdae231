import { groupBy } from '../../src/support/group-by.js';
import type { Report } from '../results/report.js';
import { BAILED } from './parts/summary.js';
import { isRed, testCases, THE_RUN, type TestCase } from './parts/test-cases.js';

/** A test at any depth. */
interface Test {
  readonly name: string;
  readonly ok: boolean;
  /** What follows the `#` of its result line. */
  readonly remark: string;
  /** Its diagnostics or its subtests. */
  readonly before: readonly string[];
}

const DIRECTIVES = { pass: '', failure: 'failed:', skip: 'SKIP', xfail: 'XFAIL', error: 'ERROR' } as const;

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
  return `${[...listing(engines), ...(report.stopped === 'bail' ? [`# ${BAILED}`] : [])].join('\n')}\n`;
}
