import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type FSWatcher, watch } from 'chokidar';
import { FIRST_EDITION } from '../../../src/scenario/editions.js';
import { isPassedOver, isScenarioFile, splitPlace } from '../../../src/scenario/find-files.js';
import type { Suite } from '../../../src/scenario/load.js';
import type { Scenario } from '../../../src/scenario/scenario.js';
import { messageOf } from '../../../src/support/message-of.js';
import { packagePath } from '../../../src/support/package-info.js';
import { groupBy } from '../../../src/support/group-by.js';
import { UsageError } from '../../../src/support/usage-error.js';
import { clauseVerdicts, resultsOn } from '../../results/clause-verdicts.js';
import { EXIT } from '../../results/exit-code.js';
import type { Report, Result } from '../../results/report.js';
import { idOf, resultKey, scenarioKey, writtenKey } from '../../results/scenarios.js';
import { chosen, suiteIn } from './inputs.js';
import { interruptSignal } from './interrupt.js';
import type { ReplayFlags } from './options.js';
import type { Outputs } from './outputs.js';
import { printProblems, tell, tellUsageError } from './terminal.js';

interface Watching {
  readonly paths: readonly string[];
  /** The run's reports and baseline, which are no scenarios. */
  readonly ownFiles: readonly string[];
  /** Files on which every result depends. */
  readonly rerunAllOn: readonly string[];
  readonly flags: ReplayFlags;
  readonly outputs: Outputs;
  readonly runScenarios: (
    suite: Suite,
    scenarios: readonly Scenario[],
    signal: AbortSignal,
  ) => Promise<Report>;
}

/** Each result with the text that it came from. */
type Memory = Map<string, { readonly text: string; readonly result: Result }>;

// An editor saves in several steps.
const SETTLE_MS = 100;

/** Replays everything once, then the files that change, until it is interrupted. */
export async function watchAndReplay(watching: Watching): Promise<number> {
  const signal = interruptSignal();
  const memory: Memory = new Map();
  const everything = new Set(watching.rerunAllOn.map((path) => resolve(path)));
  const paths = watching.paths.map((argument) => splitPlace(argument).path);
  const named = new Set(paths.map((path) => resolve(path)));
  const own = new Set(watching.ownFiles.map((path) => resolve(path)));
  const changed = new Set<string>();
  let wake = (): void => undefined;
  signal.addEventListener('abort', () => wake());

  const watcher = await watchFiles([
    ...(paths.length > 0 ? paths : [packagePath('scenarios')]),
    ...everything,
  ]);
  watcher.on('all', (event, path) => {
    const isInput =
      everything.has(path) || named.has(path) || (!own.has(path) && isScenarioFile(basename(path)));
    // chokidar lists a new folder before it watches it, and never tells of a file that comes in between.
    if (!isInput && event !== 'addDir') return;
    changed.add(path);
    wake();
  });
  while (!signal.aborted) {
    if ([...changed].some((path) => everything.has(path))) memory.clear();
    changed.clear();
    await runChanges(watching, memory, signal);
    tell('Watching for changes; Ctrl-C ends.');
    if (changed.size === 0 && !signal.aborted) await new Promise<void>((resolve) => (wake = resolve));
    await sleep(SETTLE_MS);
  }
  await watcher.close();
  return EXIT.ok;
}

async function watchFiles(paths: readonly string[]): Promise<FSWatcher> {
  // A glob, or a file that is yet to be made, is watched through the nearest folder that exists.
  const existing = (path: string): string => (existsSync(path) ? path : existing(dirname(path)));
  const roots = paths.map((path) => existing(resolve(path)));
  const watcher = watch(roots, {
    ignoreInitial: true,
    ignored: (path) => !roots.includes(path) && isPassedOver(basename(path)),
  });
  watcher.on('error', (error) => tell(`warning: some files are not watched: ${messageOf(error)}`));
  await once(watcher, 'ready').catch(() => undefined);
  return watcher;
}

/** A file that is half saved or wrong is told of, and the others go on. Until it is mended, there is no report file. */
async function runChanges(
  { paths, ownFiles, flags, outputs, runScenarios }: Watching,
  memory: Memory,
  signal: AbortSignal,
): Promise<void> {
  try {
    const suite = suiteIn(paths, ownFiles);
    const broken = new Set(suite.problems.map(({ file }) => file));
    const sound = { ...suite, files: suite.files.filter(({ file }) => !broken.has(file)) };
    if (suite.problems.length > 0) printProblems(suite.problems);
    const { scenarios, shard } = chosen(sound, flags);
    const textOf = new Map(scenarios.map(({ origin }) => [origin.file, origin.text]));
    for (const [key, { text, result }] of memory) if (textOf.get(result.file) !== text) memory.delete(key);
    const replayed = new Set([...memory.values()].map(({ result }) => scenarioKey(result)));
    const due = scenarios.filter((scenario) => !replayed.has(scenarioKey(idOf(scenario))));

    const report = await runScenarios(sound, due, signal);
    for (const result of report.results)
      memory.set(resultKey(result), { text: textOf.get(result.file) ?? '', result });
    const remembered = groupBy(
      [...memory.values()].map(({ result }) => result),
      (result) => result.engine + writtenKey(result),
    );
    const results = report.engines.flatMap(({ label }) =>
      scenarios.flatMap((scenario) => remembered.get(label + writtenKey(idOf(scenario))) ?? []),
    );
    const engines = report.engines.map((engine) => ({
      ...engine,
      clauses: clauseVerdicts(engine.edition ?? FIRST_EDITION, resultsOn(engine.label, { results })),
    }));
    const whole = { ...report, engines, results, shard };
    await outputs.write(whole, report.results.length > 0 ? { ...report, engines } : whole);
    if (suite.problems.length > 0) outputs.discard();
  } catch (error) {
    outputs.discard();
    if (!(error instanceof UsageError)) throw error;
    tellUsageError(error);
  }
}
