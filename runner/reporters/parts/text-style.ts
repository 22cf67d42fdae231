import type picocolors from 'picocolors';
import { columnsOf } from '../../../src/support/columns.js';
import type { Outcome } from '../../results/outcome.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export const TINTS = {
  error: 'red',
  fail: 'red',
  xpass: 'red',
  stale: 'red',
  ungated: 'yellow',
  xfail: 'yellow',
  pass: 'green',
  skip: 'dim',
} as const satisfies Record<Outcome, keyof Colors>;

/** Capitals make what is wrong stand out where there is no colour. */
export function outcomeWord(outcome: Outcome): string {
  return TINTS[outcome] === 'red' ? outcome.toUpperCase() : outcome;
}

export function widest(texts: readonly string[]): number {
  return Math.max(0, ...texts.map(columnsOf));
}
