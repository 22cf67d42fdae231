// The parts from which a failure and a difference are described.
import picocolors from 'picocolors';
import { CpuSet } from '../../../src/cpus/cpu-set.js';
import { printable } from '../../../src/support/printable.js';
import { excerptFrame } from '../../../src/yaml/excerpt.js';
import type { Place, Result, ScenarioId } from '../../results/report.js';
import { titleOf } from '../../results/scenarios.js';
import { cpusSpanned, disputedCpus } from './cpu-columns.js';
import { cpuGrid, gridMarks, type GridRow } from './cpu-grid.js';

export interface Style {
  readonly color?: boolean;
}

/** One side's view of a value. */
export interface Side extends Pick<GridRow, 'label' | 'tint'> {
  readonly text: string;
  readonly cpus?: CpuSet;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => (line === '' ? line : `  ${line}`));
}

export function heading(
  scenario: ScenarioId & { readonly line: number; readonly column?: number },
  labels: readonly string[],
  { color = false }: Style,
): string[] {
  const { bold, cyan, dim } = picocolors.createColors(color);
  const place = [scenario.file, scenario.line, scenario.column].filter((part) => part !== undefined);
  const details = labels.filter(Boolean).map((label) => dim(printable(label)));
  return [cyan(printable(place.join(':'))), [bold(printable(titleOf(scenario))), ...details].join('  ')];
}

export function frameLines(place: Place, style: Style): string[] {
  const frame = excerptFrame(place, style);
  return frame === '' ? [] : frame.split('\n');
}

/** The sides under one another, as a grid where they are masks. */
export function sidesTable(
  subject: string,
  sides: readonly Side[],
  topology: Result['topology'],
  style: Style,
): string[] {
  const masks = sides.flatMap(({ cpus }) => (cpus ? [cpus] : []));
  const rows: GridRow[] = sides.map(({ text, cpus, ...row }) => ({
    ...row,
    mark: cpus && gridMarks(cpus),
    note: text,
  }));
  if (masks.length > 0) {
    const capable = CpuSet.tryParse(topology.aarch32) ?? CpuSet.EMPTY;
    rows.unshift({ label: 'can run 32-bit', mark: gridMarks(capable), tint: 'dim' });
  }
  const cpus = cpusSpanned(topology.cpus, masks);
  return indented(cpuGrid({ title: subject, cpus, rows, focus: disputedCpus(masks) }, style));
}

/** An engine's last lines, set off from ours. */
export function outputLines(output: readonly string[] = [], { color = false }: Style = {}): string[] {
  const { dim } = picocolors.createColors(color);
  return output.map((line) =>
    `  ${dim('|')} ${printable(line.replaceAll('\t', '    ').trimEnd())}`.trimEnd(),
  );
}
