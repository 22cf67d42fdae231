// `asym32/mocha`: scenarios as the tests of a Mocha suite.
import { AssertionError } from 'chai';
import { loadScenarios } from '../src/scenario/load.js';
import type { Scenario } from '../src/scenario/scenario.js';
import { groupBy } from '../src/support/group-by.js';
import { printable } from '../src/support/printable.js';
import { type EngineChoice, engineSources } from './engines/engine-sources.js';
import { type CheckedScenario, checkScenario } from './execute/check-scenario.js';
import { EnginePool, unlessHalted } from './execute/engine-pool.js';
import { resultOf } from './execute/run-suite.js';
import { type Filters, selectScenarios } from './execute/select.js';
import { describeResult } from './reporters/parts/describe-result.js';
import type { Result } from './results/report.js';
import { idOf, titleOf } from './results/scenarios.js';

export interface MochaOptions extends Filters {
  /** What `--engine` takes, or an engine or policy. The default is `reference`. */
  readonly engine?: EngineChoice;
  /** For one scenario. It takes the place of Mocha's timeout, which cannot end an engine. */
  readonly timeoutSeconds?: number;
}

interface Context {
  readonly test: { title: string };
  timeout(milliseconds: number): void;
  skip(): never;
}

/** As much of Mocha's globals as is used, so that these types do not need Mocha's. */
interface Globals {
  describe: (title: string, body: (this: Context) => void) => void;
  it: (title: string, body: (this: Context) => Promise<void>) => void;
  before: (hook: () => Promise<void>) => void;
  after: (hook: () => Promise<void>) => void;
}

/** Defines a `describe` for each file and an `it` for each scenario. With no paths, it takes the shipped suite. */
export function describeScenarios(paths: string | readonly string[] = [], options: MochaOptions = {}): void {
  const { describe, it, before, after } = globalThis as unknown as Globals;
  if (typeof describe !== 'function')
    throw new Error('describeScenarios must be called from a test file that Mocha runs');
  const { engine = 'reference', timeoutSeconds } = options;
  const scenarios = selectScenarios(loadScenarios(paths), options);
  if (scenarios.length === 0) throw new Error('no scenario matched');

  describe(`asym32 on ${typeof engine === 'string' ? engine : engine.name}`, function () {
    this.timeout(0);
    let pool: EnginePool | undefined;
    before(async () => {
      const [source] = await engineSources([engine]);
      pool = source && (await EnginePool.start(source, { timeoutSeconds }));
      if (pool?.isHalted) throw engineFailure(pool);
    });
    after(async () => pool?.close());
    for (const [file, inFile] of groupBy(scenarios, ({ origin }) => origin.file)) {
      describe(file, () => {
        for (const scenario of inFile) {
          it(titleOf(idOf(scenario)), async function () {
            const { status, message = '' } = await check(pool as EnginePool, scenario);
            if (status !== 'skip') return;
            // Mocha has no other place for the reason.
            this.test.title += ` (skipped: ${printable(message)})`;
            this.skip();
          });
        }
      });
    }
  });
}

async function check(pool: EnginePool, scenario: Scenario): Promise<CheckedScenario> {
  const replayed = await unlessHalted(checkScenario(pool, scenario));
  if (!replayed) throw engineFailure(pool);
  if (replayed.status === 'pass' || replayed.status === 'skip') return replayed;
  const result = resultOf(pool.source.label, scenario, replayed, { seconds: 0 });
  throw replayed.status === 'error' ? new Error(describeResult(result)) : assertionError(result);
}

function assertionError(result: Result): Error {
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
