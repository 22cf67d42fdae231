import { type Outcome, OUTCOMES } from '../../results/outcome.js';
import { el } from './dom.js';

/** What a scenario can be filtered by: the outcome of one of its results, or that the engines differ on it. */
export type Mark = Outcome | 'differ';

export const MARKS: readonly Mark[] = ['differ', ...OUTCOMES];

/** Each has a sign of its own, so that colour is never the only cue. */
const SIGNS: Readonly<Record<Mark, string>> = {
  differ: '≠',
  error: '!',
  fail: '✗',
  xpass: '↑',
  stale: '↻',
  ungated: '○',
  xfail: '≈',
  pass: '✓',
  skip: '–',
};

export const WORDS: Readonly<Record<Mark, string>> = {
  differ: 'differ',
  error: 'error',
  fail: 'fail',
  xpass: 'unexpected pass',
  stale: 'stale',
  ungated: 'not yet gated',
  xfail: 'known failure',
  pass: 'pass',
  skip: 'skip',
};

export function sign(mark: Mark): HTMLElement {
  return el('span', { class: 'sign', 'aria-hidden': 'true' }, SIGNS[mark]);
}

export function badge(mark: Mark, text = WORDS[mark]): HTMLElement {
  return el('span', { class: `badge ${mark}` }, sign(mark), text);
}
