import { plural } from '../support/plural.js';
import { linesBetween } from '../yaml/place.js';
import { InvalidFilesError, type Problem, warningText } from '../yaml/problem.js';
import { readTextFile } from '../yaml/text-file.js';
import { findFiles, type FoundFile } from './find-files.js';
import { misspeltParameters } from './near-misses.js';
import { type ReadResult, readScenarios } from './read.js';
import type { Scenario } from './scenario.js';

export interface LoadedScenario extends Scenario {
  /** It was named as `FILE:LINE`, so a baseline gates it whatever its revision. */
  readonly singledOut?: true;
}

export interface Suite extends ReadResult {
  readonly files: readonly FoundFile[];
  /** All the scenarios of the files, also those that a `FILE:LINE` leaves out of `scenarios`. */
  readonly everyScenario: readonly LoadedScenario[];
  /** What is no mistake, but may not be what was meant. */
  readonly warnings: readonly Problem[];
}

function readScenarioFile({ path, file, shipped, lines }: FoundFile): ReadResult {
  try {
    const { text } = readTextFile(path, file);
    const { scenarios, problems } = readScenarios(text, file);
    const all = shipped ? scenarios.map((each) => ({ ...each, revision: each.since ?? 1 })) : scenarios;
    return {
      scenarios: singledOutAt(lines, all),
      problems: [...problems, ...missingLines(lines, text, file)],
    };
  } catch (error) {
    if (!(error instanceof InvalidFilesError)) throw error;
    return { scenarios: [], problems: [...error.problems] };
  }
}

function missingLines(lines: readonly number[], text: string, file: string): Problem[] {
  if (lines.length === 0) return [];
  const count = linesBetween(text, 0, text.length - 1) + 1;
  return lines
    .filter((line) => line < 1 || line > count)
    .map((line) => ({ file, message: `there is no line ${line}: the file has ${plural(count, 'line')}` }));
}

/** Marks the cases of the documents that hold these lines. A document starts at its `---`. */
function singledOutAt(lines: readonly number[], scenarios: Scenario[]): LoadedScenario[] {
  const origins = lines.map((line) => {
    const offset = scenarios[0]?.origin.text.split('\n', line).join('\n').length ?? 0;
    return (scenarios.findLast(({ origin }) => origin.start <= offset) ?? scenarios[0])?.origin;
  });
  return scenarios.map((each) => (origins.includes(each.origin) ? { ...each, singledOut: true } : each));
}

/** Reads every file that `paths` name, and goes on past a bad one so that all mistakes are told at once. */
export function readSuite(paths: readonly string[], except?: readonly string[]): Suite {
  const found = findFiles(paths, except);
  const read = found.files.map(readScenarioFile);
  const problems: Problem[] = [...found.problems, ...read.flatMap((file) => file.problems)];
  const scenarios = read.flatMap((file, index) =>
    file.scenarios.filter((each) => found.files[index]?.isWhole === true || 'singledOut' in each),
  );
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
