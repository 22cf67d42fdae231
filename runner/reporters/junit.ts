import { createRequire } from 'node:module';
import type XmlBuilder from 'fast-xml-builder';
import { groupBy } from '../../src/support/group-by.js';
import { printable } from '../../src/support/printable.js';
import type { EngineSummary, Report } from '../results/report.js';
import { caveats, clauseCounts, clausesByStatus } from './parts/conformance.js';
import { type CaseStatus, type TestCase, testCases, THE_RUN } from './parts/test-cases.js';

// The library's CommonJS build is one file, and so loads faster than its modules.
const { default: Builder } = createRequire(import.meta.url)('fast-xml-builder') as {
  default: typeof XmlBuilder;
};

type Element = Record<string, unknown>;

type Property = readonly [name: string, value: string | undefined];

const CHILD_FOR = { skip: 'skipped', xfail: 'skipped', failure: 'failure', error: 'error' } as const;

/** Jenkins takes what precedes the last dot for the package, so the file's part has none. */
function classnameOf({ engine, file = THE_RUN }: TestCase): string {
  return `${engine}.${file.replace(/\.yaml$/, '').replaceAll('.', '_')}`;
}

function count(cases: readonly TestCase[], ...verdicts: CaseStatus[]): number {
  return cases.filter(({ verdict }) => verdicts.includes(verdict)).length;
}

function totals(cases: readonly TestCase[], seconds: number): Element {
  return {
    '@tests': cases.length,
    '@failures': count(cases, 'failure'),
    '@errors': count(cases, 'error'),
    '@time': seconds.toFixed(3),
  };
}

/** GitLab drops a case whose names it has seen, and unlike scenarios can come out spelled alike. */
function uniqueName(name: string, taken: Set<string>): string {
  let unique = name;
  for (let copy = 2; taken.has(unique); copy++) unique = `${name} (${copy})`;
  taken.add(unique);
  return unique;
}

function caseElement(testCase: TestCase, name: string, locations: boolean): Element {
  const { verdict, cause, message, details } = testCase;
  return {
    '@classname': classnameOf(testCase),
    '@name': name,
    '@time': testCase.seconds.toFixed(3),
    ...(locations && { '@file': testCase.file, '@line': testCase.line }),
    ...(verdict !== 'pass' && {
      [CHILD_FOR[verdict]]: {
        '@type': cause,
        '@message': message,
        '#text': details.includes(message) ? details : `${message}\n\n${details}`.trimEnd(),
      },
    }),
  };
}

function identityOf({ name, version, edition, details }: EngineSummary): Property[] {
  return Object.entries({ name, version, edition, ...details }).map(([key, value]) => [
    `engine.${key}`,
    value,
  ]);
}

function verdictsOf(engine: EngineSummary, report: Report): Property[] {
  const prefix = report.differences ? `${engine.label}.clauses` : 'clauses';
  return [
    [prefix, clauseCounts(engine, report)],
    ...clausesByStatus(engine, report).map(({ status, ids }): Property => [
      `${prefix}.${status}`,
      ids.join(' '),
    ]),
    ...caveats(report, [engine]).map((caveat, index): Property => [`${prefix}.caveat.${index + 1}`, caveat]),
  ];
}

/** The verdicts on the clauses stand once, in an engine's first suite. */
function propertiesOf(label: string, report: Report, isFirst: boolean): Element | undefined {
  const own = report.engines.filter((engine) => printable(engine.label) === label);
  const judged = !isFirst ? [] : report.differences && label !== 'asym32' ? report.engines : own;
  const property = [
    ...own.flatMap(identityOf),
    ['asym32', isFirst ? report.asym32 : undefined] as const,
    ...judged.flatMap((engine) => verdictsOf(engine, report)),
  ].flatMap(([name, value]) =>
    value === undefined ? [] : [{ '@name': printable(name), '@value': printable(value) }],
  );
  return property.length > 0 ? { property } : undefined;
}

/** A suite for each engine and file. `locations` adds `file` and `line` to each case, which Jenkins's schema forbids. */
export function renderJunit(report: Report, { junitLocations = false } = {}): string {
  const cases = testCases(report);
  const taken = new Map<string, Set<string>>();
  const suites = groupBy(cases, ({ engine, file }) => JSON.stringify([engine, file]));
  const firsts = new Set([...groupBy(cases, ({ engine }) => engine).values()].map(([first]) => first));
  const testsuite = [...suites.values()].map((members) => {
    const { engine, file } = members[0];
    const classname = classnameOf(members[0]);
    const names = taken.get(classname) ?? new Set();
    taken.set(classname, names);
    return {
      '@name': `${engine}: ${file ?? THE_RUN}`,
      ...totals(
        members,
        members.reduce((sum, { seconds }) => sum + seconds, 0),
      ),
      '@skipped': count(members, 'skip', 'xfail'),
      '@timestamp': printable(report.startedAt.slice(0, 'YYYY-MM-DDThh:mm:ss'.length)),
      '@file': file,
      properties: propertiesOf(engine, report, firsts.has(members[0])),
      testcase: members.map((member) => caseElement(member, uniqueName(member.name, names), junitLocations)),
    };
  });
  const builder = new Builder({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    suppressBooleanAttributes: false,
    suppressEmptyNode: true,
    format: true,
  });
  return builder.build({
    '?xml': { '@version': '1.0', '@encoding': 'UTF-8' },
    testsuites: { '@name': 'asym32', ...totals(cases, report.seconds), testsuite },
  });
}
