import { plural } from '../../src/support/plural.js';
import { printable } from '../../src/support/printable.js';
import { resultsOn } from '../results/clause-verdicts.js';
import { countsInWords, type Outcome, tally } from '../results/outcome.js';
import type { ClauseStatus, Report } from '../results/report.js';
import { baselineRemedy, isGreen, type RunProblem, runProblems } from '../results/run-problems.js';
import { outputLines } from './parts/block.js';
import { caveats, clausesByStatus } from './parts/conformance.js';
import { highlightsOf } from './parts/highlights.js';
import { fenced, folded, inline, table } from './parts/markdown-text.js';
import { type Cell, clauseMatrix, isBroken, type MatrixRow } from './parts/matrix.js';
import {
  BAILED,
  duration,
  engineIdentity,
  engineLabels,
  headline,
  OUT_OF_DATE,
  problemInWords,
  skipGroups,
} from './parts/summary.js';

/** A GitHub comment holds 65,536 characters. This leaves room for the notice of what was cut, and for a user's own words. */
const MAX_BYTES = 60_000;

const SIGNS: Readonly<Record<Outcome, string>> = {
  error: '💥',
  fail: '❌',
  xpass: '❗',
  stale: '❗',
  ungated: '⚠️',
  xfail: '⚠️',
  pass: '✅',
  skip: '➖',
};

const CLAUSE_SIGNS: Readonly<Record<ClauseStatus, string>> = {
  holds: '✅',
  broken: '❌',
  partial: '🟡',
  unchecked: '➖',
};

/** A piece of the report, written only if there is room left. `noun` names it when there is not. */
interface Piece {
  readonly noun: string;
  readonly write: () => string;
}

function engineTable(report: Report): string {
  const rows = report.engines.map((engine) => {
    const counts = countsInWords(tally(resultsOn(engine.label, report)));
    const words = counts.map(({ outcome, text }) => `${SIGNS[outcome]} ${text}`);
    if (engine.error) words.push(`${SIGNS.error} engine error`);
    const clauses = clausesByStatus(engine, report).map(({ ids }) => String(ids.length));
    return [
      inline(engine.label),
      inline(engineIdentity(engine)),
      words.join(', ') || 'no results',
      ...clauses,
    ];
  });
  return table(
    ['Engine', 'Version', 'Results', 'Clauses that hold', 'Broken', 'Partly checked', 'Unchecked'],
    rows,
  );
}

function problemText(problem: RunProblem): string {
  const { output = [] } = problem;
  const line = `${SIGNS.error} **Error:** ${inline(problemInWords(problem))}`;
  return output.length > 0 ? `${line}\n\n${fenced(outputLines(output).join('\n'))}` : line;
}

function cellText({ verdict, isKnown, share }: Cell): string {
  if (!verdict) return '';
  return isKnown
    ? `${SIGNS.xfail} broken, as known ${share}`
    : `${CLAUSE_SIGNS[verdict.status]} ${verdict.status} ${share}`;
}

/** The clauses that are broken, or on which engines differ, are in view. The others are folded away. */
function matrixPieces(report: Report): Piece[] {
  const labels = engineLabels(report);
  const compared = report.differences !== undefined;
  const draw = (rows: readonly MatrixRow[]): string =>
    table(
      ['Clause', ...labels.map(inline), ...(compared ? ['Scenarios that differ'] : [])],
      rows.map(({ id, cells, differing }) => [
        inline(id),
        ...cells.map(cellText),
        ...(compared ? [differing > 0 ? String(differing) : ''] : []),
      ]),
    );
  const rows = clauseMatrix(report);
  const notable = rows.filter((row) => isBroken(row) || row.differing > 0);
  const rest = rows.filter((row) => !notable.includes(row));
  const holding = rest.filter(({ cells }) =>
    cells.every(({ verdict }) => (verdict?.status ?? 'holds') === 'holds'),
  );
  const unsure = rest.filter((row) => !holding.includes(row));
  return [
    ...(notable.length > 0 ? [() => draw(notable)] : []),
    ...(unsure.length > 0
      ? [() => folded(`Partly checked or unchecked: ${plural(unsure.length, 'clause')}`, draw(unsure))]
      : []),
    ...(holding.length > 0
      ? [() => folded(`Holding: ${plural(holding.length, 'clause')}`, draw(holding))]
      : []),
  ].map((write) => ({ noun: 'table', write }));
}

function skipPieces(report: Report): Piece[] {
  const groups = skipGroups(report);
  if (groups.length === 0) return [];
  const rows = groups.map(({ engine, reason, count }) => [inline(engine), String(count), inline(reason)]);
  const write = (): string =>
    folded('Why scenarios were skipped', table(['Engine', 'Skipped', 'Reason'], rows));
  return [{ noun: 'table', write }];
}

function remedyPieces(report: Report): Piece[] {
  const command = baselineRemedy(report);
  if (command === undefined) return [];
  const text = `${OUT_OF_DATE}\n\n${fenced(printable(command), 'sh')}`;
  return [{ noun: 'command', write: () => text }];
}

/** Keeps the pieces that fit. Once one of a kind has not, the rest of that kind are only counted. */
function fit(pieces: readonly Piece[]): string[] {
  const kept: string[] = [];
  const cut = new Map<string, number>();
  let room = MAX_BYTES;
  for (const { noun, write } of pieces) {
    const text = cut.has(noun) ? undefined : write();
    const size = text === undefined ? Infinity : Buffer.byteLength(`${text}\n\n`);
    if (text === undefined || size > room) {
      cut.set(noun, (cut.get(noun) ?? 0) + 1);
    } else {
      kept.push(text);
      room -= size;
    }
  }
  if (cut.size === 0) return kept;
  const missing = [...cut].map(([noun, count]) => plural(count, `more ${noun}`)).join(', ');
  return [...kept, `**Cut to fit a comment:** ${missing}. The HTML and JSON reports hold everything.`];
}

export function renderMarkdown(report: Report): string {
  const bailed = report.stopped === 'bail' ? ` ${BAILED}` : '';
  const paragraphs = [
    `## ${isGreen(report) ? SIGNS.pass : SIGNS.fail} asym32: ${headline(report)}`,
    `Took ${duration(report.seconds)} with asym32 ${inline(report.asym32)}.${bailed}`,
    ...fit([
      { noun: 'table', write: () => engineTable(report) },
      ...caveats(report).map((caveat) => ({ noun: 'remark', write: () => inline(caveat) })),
      ...remedyPieces(report),
      ...runProblems(report).map((problem) => ({ noun: 'error', write: () => problemText(problem) })),
      ...matrixPieces(report),
      ...highlightsOf(report).map(({ title, reason, describe }) => ({
        noun: report.differences ? 'difference' : 'failure',
        write: () => folded(`<b>${inline(title)}</b>: ${inline(reason)}`, fenced(describe({}))),
      })),
      ...skipPieces(report),
    ]),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
