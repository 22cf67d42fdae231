import { outcomeOf, reasonFor } from '../../results/outcome.js';
import { type ScenarioResults, titleOf } from '../../results/scenarios.js';
import { rowsOf } from '../parts/matrix.js';
import { type Mark, MARKS } from './marks.js';

/** An empty value lets every scenario through. */
export interface Filter {
  readonly text: string;
  readonly marks: readonly Mark[];
  readonly clause: string;
  readonly engine: string;
}

export const NO_FILTER: Filter = { text: '', marks: [], clause: '', engine: '' };

/** A part of the page that shows the filter, or what passes it. */
export interface View {
  readonly element: HTMLElement;
  readonly show: (filter: Filter) => void;
}

export type ChangeFilter = (change: Partial<Filter>) => void;

/** The filter lives in the address, so that a view can be linked to. */
export function filterOfHash(hash: string): Filter {
  const parameters = new URLSearchParams(hash.slice(1));
  return {
    text: parameters.get('text') ?? '',
    marks: MARKS.filter((mark) => parameters.get('status')?.split(' ').includes(mark)),
    clause: parameters.get('clause') ?? '',
    engine: parameters.get('engine') ?? '',
  };
}

export function hashOfFilter({ marks, ...rest }: Filter): string {
  const entries = Object.entries({ ...rest, status: marks.join(' ') });
  return `#${new URLSearchParams(entries.filter(([, value]) => value !== '')).toString()}`;
}

/** The scenario's marks, on one engine or on all. */
export function marksOf({ results, difference }: ScenarioResults, engine: string): Mark[] {
  const outcomes = results.filter((result) => engine === '' || result.engine === engine).map(outcomeOf);
  return difference && outcomes.length > 0 ? ['differ', ...outcomes] : outcomes;
}

function searchable(scenario: ScenarioResults): string {
  const said = scenario.results.flatMap((result) => [reasonFor(result), ...result.tags]);
  return [titleOf(scenario), scenario.file, ...scenario.covers, ...said].join('\n').toLowerCase();
}

export function passes(scenario: ScenarioResults, { text, marks, clause, engine }: Filter): boolean {
  if (clause !== '' && !rowsOf(scenario).includes(clause)) return false;
  if (!marksOf(scenario, engine).some((mark) => marks.length === 0 || marks.includes(mark))) return false;
  const words = text.toLowerCase().match(/\S+/g);
  if (!words) return true;
  const haystack = searchable(scenario);
  return words.every((word) => haystack.includes(word));
}
