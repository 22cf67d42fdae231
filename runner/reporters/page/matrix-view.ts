import { plural } from '../../../src/support/plural.js';
import { resultsOn } from '../../results/clause-verdicts.js';
import { countsInWords, tally, type Tally } from '../../results/outcome.js';
import type { Report } from '../../results/report.js';
import { clauseMatrix, isBroken, type MatrixRow } from '../parts/matrix.js';
import { engineLabels } from '../parts/summary.js';
import { steerByArrowKeys } from './arrow-keys.js';
import { button, classes, type Content, el } from './dom.js';
import { type Filter, NO_FILTER, type View } from './filter.js';
import { badge, sign } from './marks.js';

interface Tile {
  readonly look: string;
  readonly label: string;
  readonly content: Content[];
  /** Where it leads, within its clause. */
  readonly filter: Partial<Filter>;
}

function inWords(counts: Tally): string {
  const words = countsInWords(counts).map(({ text }) => text);
  return words.join(', ') || 'no results';
}

function clauseTile(clause: MatrixRow): Tile {
  const look = classes({ clause: true, departs: isBroken(clause) });
  return { look, label: clause.statement, content: [clause.id], filter: {} };
}

function engineTile({ cells }: MatrixRow, engine: string): Tile {
  const { verdict, isKnown } = cells.find((cell) => cell.engine === engine) ?? {};
  if (!verdict)
    return { look: 'tile empty', label: `${engine}, no results`, content: [], filter: { engine } };
  const { status, passed, failed, skipped } = verdict;
  const mark = (
    { holds: 'pass', broken: isKnown ? 'xfail' : 'fail', partial: undefined, unchecked: 'skip' } as const
  )[status];
  return {
    look: `tile ${mark ?? status}`,
    label: `${engine}, ${status}: ${passed} passed, ${failed} failed, ${skipped} skipped`,
    content: [mark ? sign(mark) : PARTIAL_SIGN, failed > 0 && String(failed)],
    filter: { engine },
  };
}

function differenceTile({ differing }: MatrixRow): Tile {
  const label = `the engines differ on ${plural(differing, 'scenario')}`;
  if (differing === 0) return { look: 'tile empty', label, content: [], filter: {} };
  return {
    look: 'tile differ',
    label,
    content: [sign('differ'), String(differing)],
    filter: { marks: ['differ'] },
  };
}

const PARTIAL_SIGN = '◐';

function legend(isComparison: boolean): HTMLElement {
  return el(
    'p',
    { class: 'legend quiet' },
    badge('pass', 'holds'),
    badge('fail', 'broken'),
    badge('xfail', 'broken, as known or not yet gated'),
    el('span', { class: 'badge partial' }, `${PARTIAL_SIGN} partly checked`),
    badge('skip', 'unchecked'),
    isComparison && badge('differ', 'the engines differ'),
    el('span', {}, 'A number counts scenarios. An empty cell has none.'),
  );
}

/** Engines down and clauses across, so that the whole document fits above the scenarios. */
export function matrixView(report: Report, choose: (filter: Filter) => void): View {
  const engines = engineLabels(report);
  const clauses = clauseMatrix(report);
  const leadsTo = new Map<HTMLElement, Filter>();

  const cells = (tag: 'th' | 'td', tileOf: (clause: MatrixRow) => Tile): HTMLElement[] =>
    clauses.map((clause, index) => {
      const { look, label, content, filter } = tileOf(clause);
      const target = { ...NO_FILTER, ...filter, clause: clause.id };
      const title = `${clause.id}: ${label}`;
      const control = button({ class: look, title, 'aria-label': title }, () => choose(target), ...content);
      leadsTo.set(control, target);
      const opensSection = clause.section !== clauses[index - 1]?.section;
      return el(tag, { class: opensSection && 'opens-section', scope: tag === 'th' && 'col' }, control);
    });
  const row = (name: string, detail: string, tileOf: (clause: MatrixRow) => Tile): HTMLElement =>
    el(
      'tr',
      {},
      el('th', { scope: 'row' }, el('b', { title: name }, name), el('small', {}, detail)),
      ...cells('td', tileOf),
    );

  const table = el(
    'table',
    { 'aria-label': 'Clauses by engine. The arrow keys move, and Enter lists the scenarios of a cell.' },
    el('thead', {}, el('tr', {}, el('td'), ...cells('th', clauseTile))),
    el(
      'tbody',
      {},
      ...engines.map((engine) =>
        row(engine, inWords(tally(resultsOn(engine, report))), (clause) => engineTile(clause, engine)),
      ),
      report.differences &&
        row('Engines differ', `on ${plural(report.differences.length, 'scenario')}`, differenceTile),
    ),
  );
  steerByArrowKeys(table);

  return {
    element: el(
      'section',
      { class: 'card matrix', hidden: clauses.length === 0 },
      table,
      legend(report.differences !== undefined),
    ),
    show({ clause, engine, marks }) {
      for (const [control, target] of leadsTo) {
        const marked = target.marks.every((mark) => marks.includes(mark));
        const current = target.clause === clause && target.engine === engine && marked;
        control.setAttribute('aria-current', String(current));
      }
    },
  };
}
