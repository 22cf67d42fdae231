import { columnsOf } from '../../../src/support/columns.js';
import { printable } from '../../../src/support/printable.js';
import type { Report } from '../../results/report.js';
import { clauseMatrix, type MatrixRow } from './matrix.js';
import { engineLabels } from './summary.js';
import { type Colors, widest } from './text-style.js';

interface Entry {
  readonly text: string;
  readonly tint?: 'green' | 'red' | 'yellow' | 'dim' | 'bold';
}

const LOOKS = {
  holds: ['holds', 'green'],
  broken: ['BROKEN', 'red'],
  partial: ['partial', 'yellow'],
  unchecked: ['unchecked', 'dim'],
} as const;

function entriesOf({ id, cells, differing }: MatrixRow): Entry[] {
  return [
    { text: printable(id) },
    ...cells.map(({ verdict, share }) =>
      verdict
        ? { text: `${LOOKS[verdict.status][0]} ${share}`, tint: LOOKS[verdict.status][1] }
        : { text: '-' },
    ),
    { text: differing > 0 ? String(differing) : '' },
  ];
}

export function matrixLines(report: Report, colors: Colors): string[] {
  const labels = engineLabels(report);
  const rows = clauseMatrix(report);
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
