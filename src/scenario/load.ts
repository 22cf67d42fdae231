import { InvalidFilesError, type Problem, warningText } from '../yaml/problem.js';
import { readTextFile } from '../yaml/text-file.js';
import { findFiles, type FoundFile } from './find-files.js';
import { misspeltParameters } from './near-misses.js';
import { type ReadResult, readScenarios } from './read.js';
import type { Scenario } from './scenario.js';

export interface Suite extends ReadResult {
  readonly files: readonly FoundFile[];
  /** All the scenarios of the files, also those that a `FILE:LINE` leaves out of `scenarios`. */
  readonly everyScenario: readonly Scenario[];
  /** What is no mistake, but may not be what was meant. */
  readonly warnings: readonly Problem[];
}

function readScenarioFile({ path, file, shipped }: FoundFile): ReadResult {
  try {
    const { scenarios, problems } = readScenarios(readTextFile(path, file).text, file);
    return {
      scenarios: shipped ? scenarios.map((each) => ({ ...each, revision: each.since ?? 1 })) : scenarios,
      problems,
    };
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    return { scenarios: [], problems: [...error.problems] };
  }
}

/** The cases of the documents that hold these lines. */
function atLines(scenarios: Scenario[], lines: readonly number[] | undefined): Scenario[] {
  const origins = lines?.map(
    (line) => (scenarios.findLast(({ origin }) => origin.line <= line) ?? scenarios[0])?.origin,
  );
  return origins ? scenarios.filter(({ origin }) => origins.includes(origin)) : scenarios;
}

/** Reads every file that `paths` name, and goes on past a bad one so that all mistakes are told at once. */
export function readSuite(paths: readonly string[], except?: readonly string[]): Suite {
  const found = findFiles(paths, except);
  const read = found.files.map(readScenarioFile);
  const problems: Problem[] = [...found.problems, ...read.flatMap((file) => file.problems)];
  const scenarios = read.flatMap((file, index) => atLines(file.scenarios, found.files[index]?.lines));
  // A failed save leaves an empty file, whose scenarios would go missing without a word.
  const empty = found.files.filter(
    (_, index) => read[index]?.scenarios.length === 0 && read[index].problems.length === 0,
  );
  const warnings = [
    ...found.warnings,
    ...empty.map(({ file }) => ({ file, message: 'the file holds no scenario' })),
    ...misspeltParameters(scenarios),
  ];
  return {
    files: found.files,
    scenarios,
    everyScenario: read.flatMap((file) => file.scenarios),
    problems,
    warnings,
  };
}

/** Loads files, folders and globs; with none, the shipped suite. Throws `InvalidFilesError` on any mistake. */
export function loadScenarios(paths: string | readonly string[] = []): Scenario[] {
  const { scenarios, problems, warnings } = readSuite([paths].flat());
  if (problems.length > 0) throw new InvalidFilesError(problems);
  for (const warning of warnings) process.emitWarning(warningText(warning), 'asym32');
  return scenarios;
}
