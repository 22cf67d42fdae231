import { plural } from '../../../src/support/plural.js';
import { outcomeOf, reasonFor } from '../../results/outcome.js';
import { differenceInWords, type ScenarioResults, titleOf } from '../../results/scenarios.js';
import { button, el, fill } from './dom.js';
import { marksOf, passes, type View } from './filter.js';
import { badge, type Mark } from './marks.js';

const PAGE = 100;

/** What puts a scenario ahead of the others, worst first. */
const TROUBLE: readonly Mark[] = ['error', 'fail', 'xpass', 'stale', 'ungated', 'xfail', 'differ'];

type Describe = (scenario: ScenarioResults) => Promise<HTMLElement>;

function rankOf(scenario: ScenarioResults, engine: string): number {
  const marks = marksOf(scenario, engine);
  const rank = TROUBLE.findIndex((mark) => marks.includes(mark));
  return rank < 0 ? TROUBLE.length : rank;
}

function gist({ difference, results }: ScenarioResults): string | undefined {
  return difference ? `≠ ${differenceInWords(difference)}` : results.map(reasonFor).find(Boolean);
}

function scenarioItem(
  scenario: ScenarioResults,
  engines: readonly string[],
  describe: Describe,
): HTMLDetailsElement {
  const verdicts = engines.map((engine) => {
    const result = scenario.results.find((candidate) => candidate.engine === engine);
    const label = el('span', { class: 'engine' }, `${engine}: `);
    return el('span', { class: 'column' }, result && label, result && badge(outcomeOf(result)));
  });
  const title = el(
    'span',
    { class: 'title' },
    el('b', {}, titleOf(scenario)),
    el('small', {}, gist(scenario)),
  );
  const item = el('details', { class: 'scenario' }, el('summary', {}, title, ...verdicts));
  // A scenario is drawn when it is first opened.
  item.addEventListener('toggle', () => void describe(scenario).then((body) => item.append(body)), {
    once: true,
  });
  return item;
}

/** The scenarios that pass the filter, those in trouble first, a page at a time. */
export function scenarioList(
  scenarios: readonly ScenarioResults[],
  engines: readonly string[],
  describe: Describe,
): View & { readonly heading: HTMLElement } {
  const heading = el('h2', { class: 'title', tabindex: -1, 'aria-live': 'polite' });
  const columns = engines.map((engine) => el('span', { class: 'column', title: engine }, engine));
  const items = el('div');
  let waiting: ScenarioResults[] = [];

  const addPage = (): HTMLDetailsElement | undefined => {
    const page = waiting.splice(0, PAGE).map((scenario) => scenarioItem(scenario, engines, describe));
    items.append(...page);
    more.hidden = waiting.length === 0;
    fill(more, `Show ${Math.min(PAGE, waiting.length)} more of the ${waiting.length} left`);
    return page[0];
  };
  const more = button({ class: 'plain more' }, () => addPage()?.querySelector('summary')?.focus());

  return {
    heading,
    element: el(
      'section',
      { class: 'card list' },
      el('div', { class: 'head' }, heading, ...columns),
      items,
      more,
    ),
    show(filter) {
      const ranked = scenarios
        .filter((scenario) => passes(scenario, filter))
        .map((scenario) => ({ scenario, rank: rankOf(scenario, filter.engine) }))
        .sort((a, b) => a.rank - b.rank);
      waiting = ranked.map(({ scenario }) => scenario);
      const all = plural(scenarios.length, 'scenario');
      fill(heading, ranked.length === scenarios.length ? all : `${ranked.length} of ${all}`);
      fill(items, ranked.length === 0 && el('p', { class: 'quiet' }, 'No scenario matches.'));
      const first = addPage();
      // Whoever chooses a red cell wants to see why it is red.
      const askedWhy = filter.clause !== '' && filter.text === '' && ranked[0]?.rank !== TROUBLE.length;
      if (first) first.open = ranked.length === 1 || askedWhy;
    },
  };
}
