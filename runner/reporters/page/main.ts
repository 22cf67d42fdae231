// The script of the HTML report. The build bundles it, with what it shares with the other reporters.
import { scenariosOf } from '../../results/scenarios.js';
import { engineLabels } from '../parts/summary.js';
import { el } from './dom.js';
import { filterBar } from './filter-bar.js';
import { type Filter, filterOfHash, hashOfFilter } from './filter.js';
import { notices, pageFooter, pageHeader } from './header.js';
import { matrixView } from './matrix-view.js';
import type { PageData } from './page-data.js';
import { scenarioDetail } from './scenario-detail.js';
import { scenarioList } from './scenario-list.js';

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as PageData;
const { report, traces } = data;
const scenarios = scenariosOf(report);
let filter = filterOfHash(location.hash);

const list = scenarioList(scenarios, engineLabels(report), (scenario) =>
  scenarioDetail(scenario, traces[scenarios.indexOf(scenario)] ?? ''),
);
const matrix = matrixView(report, (chosen) => {
  change(chosen);
  list.heading.focus();
});
const views = [matrix, filterBar(scenarios, change), list];

function show(next: Filter): void {
  filter = next;
  for (const view of views) view.show(filter);
}

function change(part: Partial<Filter>): void {
  show({ ...filter, ...part });
  try {
    history.replaceState(null, '', hashOfFilter(filter));
  } catch {
    // A sandboxed frame may not change its address. The page works without.
  }
}

addEventListener('hashchange', () => show(filterOfHash(location.hash)));
show(filter);
document.body.append(
  pageHeader(data),
  el('main', {}, ...notices(data), ...views.map(({ element }) => element)),
  pageFooter(report.engines),
);
