import picocolors from 'picocolors';
import type { CpuSet } from '../../../src/cpus/cpu-set.js';
import { columnsOf, padColumns } from '../../../src/support/columns.js';
import { printable } from '../../../src/support/printable.js';
import { cpuColumns, type CpuColumn } from './cpu-columns.js';

export interface GridRow {
  readonly label: string;
  /** One character for a CPU. A row without marks has only its note. */
  readonly mark?: (cpu: number) => string;
  /** Follows the marks. */
  readonly note?: string;
  readonly tint?: 'green' | 'red' | 'yellow' | 'cyan' | 'dim';
}

interface Grid {
  /** Stands above the labels, beside the CPU numbers. */
  readonly title: string;
  /** How many CPUs there are. */
  readonly cpus: number;
  readonly rows: readonly GridRow[];
  /** The CPUs that matter most, for when not all fit. */
  readonly focus?: CpuSet;
}

const BAND_WIDTH = 64;
const MAX_BANDS = 3;
const MAX_NOTE = 200;

/** `#` for a CPU in the set and `.` for any other. */
export function gridMarks(cpus: CpuSet): (cpu: number) => string {
  return (cpu) => (cpus.has(cpu) ? '#' : '.');
}

function splitIntoBands(columns: readonly CpuColumn[]): CpuColumn[][] {
  const bands: CpuColumn[][] = [];
  let width = Infinity;
  for (const column of columns) {
    if (width + column.heading.length > BAND_WIDTH) {
      bands.push([]);
      width = 0;
    }
    bands.at(-1)?.push(column);
    width += column.heading.length + 1;
  }
  return bands;
}

function bandsToShow(bands: CpuColumn[][], focus: CpuSet | undefined): CpuColumn[][] {
  if (bands.length <= MAX_BANDS) return bands;
  const focused = bands.filter((band) => focus && band.some(({ cpus }) => cpus.intersects(focus)));
  return (focused.length > 0 ? focused : bands).slice(0, MAX_BANDS);
}

function noteOf({ note = '' }: GridRow): string {
  return printable(note.length > MAX_NOTE ? `${note.slice(0, MAX_NOTE)}…` : note);
}

/**
 * The lines of a grid: labelled rows of marks under the CPU numbers. On a large machine, neighbours that are alike
 * in every row share a column, and what is still too wide goes on in further bands. A grid with no marks is a plain table.
 */
export function cpuGrid({ title, cpus, rows, focus }: Grid, { color = false } = {}): string[] {
  const colors = picocolors.createColors(color);
  const labelWidth = rows.reduce(
    (widest, row) => Math.max(widest, columnsOf(printable(row.label))),
    columnsOf(printable(title)),
  );
  const line = (label: string, ...cells: string[]): string =>
    [padColumns(printable(label), labelWidth), ...cells.filter(Boolean)].join('   ').trimEnd();

  const drawBand = (band: readonly CpuColumn[], index: number): string[] => [
    ...(index > 0 ? [''] : []),
    colors.bold(line(title, band.map(({ heading }) => heading).join(' '))),
    ...rows.flatMap((row) => {
      if (index > 0 && !row.mark) return [];
      const marks = row.mark && band.map(({ first, heading }) => row.mark?.(first).padEnd(heading.length));
      const text = line(row.label, marks?.join(' ') ?? '', index === 0 ? noteOf(row) : '');
      return [row.tint ? colors[row.tint](text) : text];
    }),
  ];

  if (!rows.some((row) => row.mark)) return drawBand([], 0);
  const bands = splitIntoBands(cpuColumns(cpus, (cpu) => rows.map((row) => row.mark?.(cpu)).join()));
  const shown = bandsToShow(bands, focus);
  const lines = shown.flatMap(drawBand);
  if (shown.length < bands.length) {
    const drawn = shown.flat().reduce((count, column) => count + column.cpus.size, 0);
    lines.push(colors.dim(`(${cpus - drawn} of ${cpus} CPUs are not shown)`));
  }
  return lines;
}
