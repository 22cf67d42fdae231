import { CLAUSES } from '../../../src/scenario/clauses.js';
import type { ScenarioResults } from '../../results/scenarios.js';
import { button, el, fill } from './dom.js';
import { marksOf, NO_FILTER, passes, type ChangeFilter, type Filter, type View } from './filter.js';
import { MARKS, sign, WORDS, type Mark } from './marks.js';

function searchBox(change: ChangeFilter): HTMLInputElement {
  const box = el('input', { type: 'search', placeholder: 'Search  ( / )', 'aria-label': 'Search scenarios' });
  box.addEventListener('input', () => change({ text: box.value }));
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });
  return box;
}

function markToggle(mark: Mark, scenarios: readonly ScenarioResults[], change: ChangeFilter): View {
  let others: Mark[] = [];
  let pressed = false;
  const count = el('small');
  const toggle = (): void => change({ marks: pressed ? others : [...others, mark] });
  const element = button({ class: `toggle ${mark}` }, toggle, sign(mark), WORDS[mark], ' ', count);
  return {
    element,
    show(filter) {
      pressed = filter.marks.includes(mark);
      others = filter.marks.filter((other) => other !== mark);
      element.setAttribute('aria-pressed', String(pressed));
      const alone = { ...filter, marks: [mark] };
      fill(count, String(scenarios.filter((scenario) => passes(scenario, alone)).length));
    },
  };
}

function showCell(element: HTMLElement, { clause, engine }: Filter): void {
  const statement = CLAUSES.find(({ id }) => id === clause)?.statement;
  element.hidden = clause === '' && engine === '';
  fill(element, el('b', {}, [clause, engine].filter(Boolean).join(' on ')), ' ', statement);
}

export function filterBar(scenarios: readonly ScenarioResults[], change: ChangeFilter): View {
  const present = new Set(scenarios.flatMap((scenario) => marksOf(scenario, '')));
  const toggles = MARKS.filter((mark) => present.has(mark)).map((mark) =>
    markToggle(mark, scenarios, change),
  );
  const search = searchBox(change);
  const cell = el('p', { class: 'chosen' });
  const clear = (): void => {
    change(NO_FILTER);
    search.focus();
  };
  const clearButton = button({ class: 'plain' }, clear, 'Clear filters');
  const group = el(
    'div',
    { role: 'group', 'aria-label': 'Status' },
    ...toggles.map(({ element }) => element),
  );
  return {
    element: el('div', { class: 'filters', role: 'search' }, search, group, clearButton, cell),
    show(filter) {
      if (search.value !== filter.text) search.value = filter.text;
      for (const toggle of toggles) toggle.show(filter);
      clearButton.hidden = !(filter.text || filter.clause || filter.engine || filter.marks.length > 0);
      showCell(cell, filter);
    },
  };
}
