import { columnsOf } from '../../../src/support/columns.js';
import { printable } from '../../../src/support/printable.js';
import type { Outcome } from '../../results/outcome.js';
import type { Report } from '../../results/report.js';
import { scenariosOf } from '../../results/scenarios.js';
import { clauseMatrix, type MatrixRow } from './matrix.js';
import { engineLabels } from './summary.js';
import { outcomeWord, TINTS, widest, type Colors } from './text-style.js';

interface Entry {
  readonly text: string;
  readonly tint?: (typeof TINTS)[Outcome] | 'bold';
}

function entriesOf({ id, cells, differing }: MatrixRow): Entry[] {
  return [
    { text: printable(id) },
    ...cells.map(({ outcome, share }) =>
      outcome ? { text: `${outcomeWord(outcome)} ${share}`, tint: TINTS[outcome] } : { text: '-' },
    ),
    { text: differing > 0 ? String(differing) : '' },
  ];
}

export function matrixLines(report: Report, colors: Colors): string[] {
  const labels = engineLabels(report);
  const rows = clauseMatrix(scenariosOf(report), labels);
  if (rows.length === 0) return [];
  const head = ['clause', ...labels, 'differ'].map((text): Entry => ({
    text: printable(text),
    tint: 'bold',
  }));
  const table = [head, ...rows.map(entriesOf)];
  const widths = head.map((_, column) => widest(table.map((row) => row[column]?.text ?? '')));
  const draw = ({ text, tint }: Entry, column: number): string =>
    (tint ? colors[tint](text) : text) + ' '.repeat((widths[column] ?? 0) - columnsOf(text));
  return table.map((row) => row.map(draw).join('   ').trimEnd());
}
