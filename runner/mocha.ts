// `asym32/mocha`: scenarios as the tests of a Mocha suite.
import { AssertionError } from 'chai';
import { isInEdition } from '../src/scenario/clauses.js';
import type { Edition } from '../src/scenario/editions.js';
import { loadScenarios } from '../src/scenario/load.js';
import type { Scenario } from '../src/scenario/scenario.js';
import { groupBy } from '../src/support/group-by.js';
import { packageVersion } from '../src/support/package-info.js';
import { printable } from '../src/support/printable.js';
import type { Gate } from './baseline/gate.js';
import { gateFor } from './baseline/inventory.js';
import { type EngineChoice, engineSources } from './engines/engine-sources.js';
import type { EngineSource } from './engines/engine-spec.js';
import { EnginePool } from './execute/engine-pool.js';
import { scenarioResult } from './execute/scenario-result.js';
import { type Filters, selectScenarios } from './execute/select.js';
import { describeResult } from './reporters/parts/describe-result.js';
import { problemInWords } from './reporters/parts/summary.js';
import { needsAttention, reasonFor } from './results/outcome.js';
import type { Report, Result } from './results/report.js';
import { runProblems } from './results/run-problems.js';
import { idOf, titleOf } from './results/scenarios.js';

export interface MochaOptions extends Filters {
  /** What `--engine` takes, or an engine or policy. The default is `reference`. */
  readonly engine?: EngineChoice;
  /** For one scenario. It takes the place of Mocha's timeout, which cannot end an engine. */
  readonly timeoutSeconds?: number;
  /** The path of a baseline. A known failure is then pending. */
  readonly baseline?: string;
  readonly strict?: boolean;
  readonly edition?: Edition;
}

interface Test {
  title: string;
}

interface Context {
  readonly test: Test;
  timeout(milliseconds: number): void;
  skip(): never;
}

/** As much of Mocha's globals as is used, so that these types do not need Mocha's. */
interface Globals {
  describe: (title: string, body: (this: Context) => void) => { tests: Test[] };
  it: (title: string, body: (this: Context) => Promise<void>) => Test;
  before: (hook: () => Promise<void>) => void;
  after: (title: string, hook: () => Promise<void>) => void;
}

type Paths = string | readonly string[];

/** Defines a `describe` for each file and an `it` for each scenario. With no paths, it takes the shipped suite. */
export function describeScenarios(options: MochaOptions): void;
export function describeScenarios(paths?: Paths, options?: MochaOptions): void;
export function describeScenarios(first: Paths | MochaOptions = [], second: MochaOptions = {}): void {
  const { describe, it, before, after } = globalThis as unknown as Globals;
  if (typeof describe !== 'function')
    throw new Error('describeScenarios must be called from a test file that Mocha runs');

  const [paths, options] =
    typeof first === 'string' || Array.isArray(first)
      ? [first as Paths, second]
      : [[], first as MochaOptions];
  const { engine = 'reference', timeoutSeconds, edition, baseline, strict } = options;
  const scenarios = selectScenarios(loadScenarios(paths), options);
  if (scenarios.length === 0) throw new Error('no scenario matched');
  const gate = baseline === undefined ? undefined : gateFor(baseline, scenarios);
  const { forgives, pastFailure, review = (result: Result): Result => result } = gate?.runOptions ?? {};

  describe(`asym32 on ${typeof engine === 'string' ? engine : engine.name}`, function () {
    this.timeout(0);
    let pool: EnginePool | undefined;
    const results: Result[] = [];
    const scenarioOf = new Map<Test, Scenario>();

    const defineTest = (scenario: Scenario): Test =>
      it(titleOf(idOf(scenario)), async function () {
        const plain = await scenarioResult(pool as EnginePool, scenario, { pastFailure });
        if (!plain) throw engineFailure(pool as EnginePool);
        const result = review(plain);
        results.push(result);
        if (needsAttention(result)) throw failureOf(result);
        if (result.status === 'pass') return;
        // Mocha has no other place for the reason.
        this.test.title += ` (${result.status === 'skip' ? 'skipped: ' : ''}${printable(reasonFor(result))})`;
        this.skip();
      });
    const suites = [...groupBy(scenarios, ({ origin }) => origin.file)].map(([file, inFile]) =>
      describe(file, () => {
        for (const scenario of inFile) scenarioOf.set(defineTest(scenario), scenario);
      }),
    );

    before(async () => {
      const [source] = await engineSources([engine]);
      const opened = await EnginePool.start(source as EngineSource, { timeoutSeconds, edition, forgives });
      if (opened.isHalted) throw engineFailure(opened);
      pool = opened;
      // Only a running engine tells its edition.
      for (const suite of suites)
        suite.tests = suite.tests.filter((test) =>
          isInEdition(scenarioOf.get(test)?.covers ?? [], opened.edition),
        );
    });
    after('the run as a whole', async () => pool && finish(pool, results, gate, strict));
  });
}

/** Throws what would fail the run on the command line, and belongs to no scenario. */
async function finish(
  pool: EnginePool,
  results: readonly Result[],
  gate: Gate | undefined,
  strict = false,
): Promise<void> {
  await pool.close();
  const report: Report = {
    version: 1,
    asym32: packageVersion(),
    startedAt: '',
    seconds: 0,
    engines: [pool.summary],
    results,
    ...(strict && { strict }),
  };
  const problems = runProblems(
    gate?.conclude(report, (message) => process.emitWarning(message, 'asym32')) ?? report,
  );
  if (problems.length > 0)
    throw new Error(
      problems
        .flatMap((problem) => [problemInWords(problem), ...(problem.output ?? [])])
        .map(printable)
        .join('\n'),
    );
}

function failureOf(result: Result): Error {
  if (result.status !== 'fail') return new Error(describeResult(result));
  const side = (key: 'expected' | 'actual'): object =>
    Object.fromEntries((result.mismatches ?? []).map((each) => [each.subject, each[key]]));
  return new AssertionError(describeResult(result), {
    expected: side('expected'),
    actual: side('actual'),
    showDiff: true,
  });
}

function engineFailure({ summary: { label, error } }: EnginePool): Error {
  return new Error([`${label} ${error?.message ?? 'has stopped'}`, ...(error?.output ?? [])].join('\n'));
}
