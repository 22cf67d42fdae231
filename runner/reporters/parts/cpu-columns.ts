import { CpuSet } from '../../../src/cpus/cpu-set.js';

/** Neighbouring CPUs that a grid shows as one. */
export interface CpuColumn {
  readonly first: number;
  /** `3`, or `4-63`. */
  readonly heading: string;
  readonly cpus: CpuSet;
}

/** Up to here, every CPU has a column of its own. */
const SMALL_MACHINE = 16;

/** On a larger machine, neighbours share a column when `lookOf` gives the same for each. */
export function cpuColumns(cpus: number, lookOf: (cpu: number) => string): CpuColumn[] {
  const columns: CpuColumn[] = [];
  for (let first = 0; first < cpus;) {
    const look = lookOf(first);
    let last = first;
    while (cpus > SMALL_MACHINE && last + 1 < cpus && lookOf(last + 1) === look) last++;
    const range = CpuSet.range(first, last);
    columns.push({ first, heading: range.toString(), cpus: range });
    first = last + 1;
  }
  return columns;
}

/** The CPUs that are in some of the masks but not in all. */
export function disputedCpus(masks: readonly CpuSet[]): CpuSet {
  const any = masks.reduce((union, mask) => union.or(mask), CpuSet.EMPTY);
  return any.minus(masks.reduce((common, mask) => common.and(mask), any));
}

/** How many CPUs a grid must show. A broken engine may name one that the machine lacks. */
export function cpusSpanned(cpus: number, masks: readonly CpuSet[]): number {
  return masks.reduce((count, mask) => Math.max(count, (mask.last ?? 0) + 1), cpus);
}
