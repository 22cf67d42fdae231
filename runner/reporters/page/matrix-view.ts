import { plural } from '../../../src/support/plural.js';
import { countsInWords, tally, type Tally } from '../../results/outcome.js';
import type { Report } from '../../results/report.js';
import type { ScenarioResults } from '../../results/scenarios.js';
import { clauseMatrix, departs, type MatrixRow } from '../parts/matrix.js';
import { engineLabels, resultsOn } from '../parts/summary.js';
import { steerByArrowKeys } from './arrow-keys.js';
import { button, classes, el, type Content } from './dom.js';
import { NO_FILTER, type Filter, type View } from './filter.js';
import { sign } from './marks.js';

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
  const look = classes({ clause: true, departs: departs(clause) });
  return { look, label: clause.statement, content: [clause.id], filter: {} };
}

function engineTile({ cells }: MatrixRow, engine: string): Tile {
  const { outcome, counts = tally([]) } = cells.find((cell) => cell.engine === engine) ?? {};
  const count = outcome && outcome !== 'pass' && outcome !== 'skip' && String(counts[outcome]);
  return {
    look: `tile ${outcome ?? 'empty'}`,
    label: `${engine}, ${inWords(counts)}`,
    content: [outcome && sign(outcome), count],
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

/** Engines down and clauses across, so that the whole document fits above the scenarios. */
export function matrixView(
  report: Report,
  scenarios: readonly ScenarioResults[],
  choose: (filter: Filter) => void,
): View {
  const engines = engineLabels(report);
  const clauses = clauseMatrix(scenarios, engines);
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
    element: el('section', { class: 'card matrix', hidden: clauses.length === 0 }, table),
    show({ clause, engine, marks }) {
      for (const [control, target] of leadsTo) {
        const marked = target.marks.every((mark) => marks.includes(mark));
        const current = target.clause === clause && target.engine === engine && marked;
        control.setAttribute('aria-current', String(current));
      }
    },
  };
}
