import type { EngineSummary } from '../../results/report.js';
import { baselineRemedy } from '../../results/run-problems.js';
import { caveats, clauseLine } from '../parts/conformance.js';
import { BAILED, duration, engineIdentity, OUT_OF_DATE, problemInWords } from '../parts/summary.js';
import { button, el, preformatted } from './dom.js';
import { sign } from './marks.js';
import type { PageData } from './page-data.js';

function themeButton(): HTMLElement {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const flip = (): void => {
    const dark = root.dataset.theme ? root.dataset.theme === 'dark' : prefersDark.matches;
    root.dataset.theme = dark ? 'light' : 'dark';
  };
  return button({ class: 'plain' }, flip, 'Light / dark');
}

export function pageHeader({ report, headline, green }: PageData): HTMLElement {
  const started = report.startedAt.replace('T', ' ').replace(/:\d\d(\.\d+)?Z$/, ' UTC');
  const facts = [`asym32 ${report.asym32}`, started, duration(report.seconds)];
  const verdict = green ? 'pass' : 'fail';
  return el(
    'header',
    {},
    el('span', { class: `verdict ${verdict}`, role: 'img', 'aria-label': verdict }, sign(verdict)),
    el(
      'div',
      {},
      el('h1', {}, headline.charAt(0).toUpperCase() + headline.slice(1)),
      el('p', { class: 'quiet' }, facts.join(' · ')),
      ...[...report.engines.map((engine) => clauseLine(engine, report)), ...caveats(report)].map((line) =>
        el('p', { class: 'quiet' }, line),
      ),
    ),
    themeButton(),
  );
}

/** What went wrong outside any scenario. */
export function notices({ report, problems }: PageData): HTMLElement[] {
  const notice = (text: string, lines: readonly string[] = []): HTMLElement =>
    el('div', { class: 'notice' }, el('p', {}, text), lines.length > 0 && preformatted(lines));
  const remedy = baselineRemedy(report);
  return [
    ...problems.map((problem) => notice(`Error: ${problemInWords(problem)}`, problem.output)),
    ...(remedy === undefined ? [] : [notice(OUT_OF_DATE, [remedy])]),
    ...(report.stopped === 'bail' ? [notice(BAILED)] : []),
  ];
}

export function pageFooter(engines: readonly EngineSummary[]): HTMLElement {
  const entries = engines.flatMap((engine) => {
    const details = Object.entries(engine.details ?? {}).map(([key, value]) => `${key}: ${value}`);
    const facts = [engineIdentity(engine), ...details].filter(Boolean);
    return facts.length > 0 ? [el('dt', {}, engine.label), el('dd', {}, facts.join(' · '))] : [];
  });
  return el('footer', { class: 'quiet' }, el('dl', {}, ...entries));
}
