import picocolors from 'picocolors';
import { padColumns } from '../../src/support/columns.js';
import { plural } from '../../src/support/plural.js';
import { printable, printableLines } from '../../src/support/printable.js';
import { resultsOn } from '../results/clause-verdicts.js';
import { countsInWords, outcomeOf, reasonFor, tally } from '../results/outcome.js';
import type { Report } from '../results/report.js';
import { baselineRemedy, isGreen, type RunProblem, runProblems } from '../results/run-problems.js';
import { titleOf } from '../results/scenarios.js';
import { indented, outputLines } from './parts/block.js';
import { caveats, clauseLine, clauseLists } from './parts/conformance.js';
import { highlightsOf } from './parts/highlights.js';
import { BAILED, duration, engineLabels, headline, OUT_OF_DATE, skipGroups } from './parts/summary.js';
import { matrixLines } from './parts/text-matrix.js';
import { type Colors, outcomeWord, TINTS, widest } from './parts/text-style.js';

const LISTED_SKIP_REASONS = 8;

function everyResult({ results }: Report, colors: Colors): string[] {
  return results.map((result) => {
    const outcome = outcomeOf(result);
    const word = colors[TINTS[outcome]](outcomeWord(outcome).padEnd(5));
    const where = printable(`${result.file}:${result.line}  ${titleOf(result)}  [${result.engine}]`);
    const reason = reasonFor(result);
    return `${word}  ${where}${reason && `  ${colors.dim(printable(reason))}`}`;
  });
}

function problemLines(problem: RunProblem, report: Report, colors: Colors): string[] {
  const { kind, engine, place, message, output } = problem;
  const errors = report.results.filter((result) => result.status === 'error' && result.engine === engine);
  const said = errors.some((result) => result.message === message);
  const shown = errors.some((result) => result.output?.join('\n') === output?.join('\n'));
  const lead = [
    place && colors.cyan(printable(`${place.file}:${place.line}:`)),
    colors.red(kind === 'engine' ? 'engine error:' : 'error:'),
    engine && `[${printable(engine)}]`,
  ];
  const [first, ...rest] = printableLines(said ? 'the run gave up on it after the error above' : message);
  return [
    [...lead.filter(Boolean), first].join(' '),
    ...indented(rest),
    ...(shown ? [] : outputLines(output, { color: colors.isColorSupported })),
  ];
}

function remedyLines(report: Report, colors: Colors): string[] {
  const command = baselineRemedy(report);
  if (command === undefined) return [];
  return [OUT_OF_DATE, `  ${colors.bold(printable(command))}`];
}

function skipLines(report: Report, colors: Colors): string[] {
  const groups = skipGroups(report);
  const lines = groups
    .slice(0, LISTED_SKIP_REASONS)
    .map(({ engine, reason, count }) => printable(`${count} skipped [${engine}]: ${reason}`));
  const rest = groups.length - lines.length;
  if (rest > 0) lines.push(`and ${plural(rest, 'more reason')} to skip; --verbose lists every result`);
  return lines.map((line) => colors.dim(line));
}

function clauseLines(report: Report, verbose: boolean): string[] {
  return report.engines.flatMap((engine) => [
    printable(clauseLine(engine, report)),
    // A comparison has its matrix.
    ...indented(
      report.differences ? [] : clauseLists(engine, report, verbose ? undefined : ['broken']).map(printable),
    ),
  ]);
}

function summaryLines(report: Report, colors: Colors): string[] {
  const labels = engineLabels(report);
  const width = widest(labels.map(printable));
  const engines = labels.map((label) => {
    const counts = countsInWords(tally(resultsOn(label, report)));
    const words = counts.map(({ outcome, text }) => colors[TINTS[outcome]](text)).join(', ');
    return `${padColumns(printable(label), width)}  ${words || 'no results'}`;
  });
  const verdict = colors.bold(isGreen(report) ? colors.green('PASS') : colors.red('FAIL'));
  const only = labels.length === 1 ? `${labels.map(printable).join()}: ` : '';
  return [
    ...(report.stopped === 'bail' ? [BAILED] : []),
    ...(only ? [] : engines),
    `${verdict}  ${only}${headline(report)} ${colors.dim(`(${duration(report.seconds)})`)}`,
  ];
}

/** What differs, then a summary. The summary comes last, where a terminal and a CI log leave it in view. */
export function renderText(report: Report, { color = false, verbose = false } = {}): string {
  const colors = picocolors.createColors(color);
  const paragraphs = [
    verbose ? everyResult(report, colors) : [],
    ...highlightsOf(report, { brief: !verbose }).map((highlight) => [highlight.describe({ color })]),
    report.differences ? matrixLines(report, colors) : [],
    runProblems(report).flatMap((problem) => problemLines(problem, report, colors)),
    remedyLines(report, colors),
    [...(verbose ? [] : skipLines(report, colors)), ...caveats(report).map(printable)],
    [
      colors.dim(printable(`asym32 ${report.asym32}`)),
      ...clauseLines(report, verbose),
      ...summaryLines(report, colors),
    ],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}
