import type { Result, Step } from '../../results/report.js';
import type { ScenarioResults } from '../../results/scenarios.js';
import { type DrawStrip, legend } from './cpu-strip.js';
import { button, el, fill } from './dom.js';
import { badge } from './marks.js';
import { tasksOf, timelineCell } from './timeline-cell.js';

/** One engine's way through the scenario. */
interface Lane {
  readonly result: Result;
  readonly steps: readonly Step[];
}

/** How many events are drawn at a time. */
const WINDOW = 100;

function taskChooser(
  lanes: readonly Lane[],
  choose: (task: string | undefined) => void,
): HTMLElement | undefined {
  const tasks = [...new Set(lanes.flatMap(({ steps }) => steps.flatMap(({ saw }) => tasksOf(saw))))];
  if (tasks.length < 2) return undefined;
  const options = ['All tasks', ...tasks].map((name) => el('option', {}, name));
  const chooser = el('select', { 'aria-label': 'Task' }, ...options);
  chooser.addEventListener('change', () => choose(tasks[chooser.selectedIndex - 1]));
  return chooser;
}

/** Events down and engines across, with a grid of CPUs for each task. It opens where the trouble starts. */
export function timeline(
  { difference }: ScenarioResults,
  lanes: readonly Lane[],
  draw: DrawStrip,
): HTMLElement {
  const length = Math.max(...lanes.map(({ steps }) => steps.length));
  const trouble = difference?.event ?? lanes.flatMap(({ result }) => result.mismatches ?? [])[0]?.event ?? 1;
  let from = Math.floor((Math.min(trouble, length) - 1) / WINDOW) * WINDOW;
  let onlyTask: string | undefined;

  const eventRow = (index: number): HTMLElement => {
    const first = lanes.find(({ steps }) => steps[index])?.steps[index];
    const parts = difference?.event === index + 1;
    const cells = lanes.map(({ result, steps }) => {
      const saw = steps[index]?.saw;
      if (!saw) return el('td', { class: 'quiet' }, result.stepsOmitted ? 'not kept' : 'not replayed');
      const mismatches = result.mismatches?.filter(({ event }) => event === index + 1) ?? [];
      return timelineCell(
        { saw, before: steps[index - 1]?.saw, first: first?.saw, mismatches },
        onlyTask,
        draw,
      );
    });
    cells.forEach((cell, lane) => (cell.dataset['engine'] = lanes[lane]?.result.engine));
    const event = el('code', {}, first?.event || '(observe)');
    return el(
      'tr',
      { class: parts && 'parts' },
      el('td', { class: 'number' }, String(index + 1)),
      el('th', { scope: 'row' }, event, parts && badge('differ', 'first difference')),
      ...cells,
    );
  };

  const body = el('tbody');
  const redraw = (): void => {
    fill(body, ...Array.from({ length: Math.min(WINDOW, length - from) }, (_, row) => eventRow(from + row)));
  };
  const turn = (label: string, by: number): HTMLElement =>
    button(
      { class: 'plain' },
      () => {
        if (from + by >= 0 && from + by < length) from += by;
        redraw();
      },
      label,
    );
  const chooser = taskChooser(lanes, (task) => {
    onlyTask = task;
    redraw();
  });
  redraw();

  const paging = length > WINDOW ? [turn('Earlier events', -WINDOW), turn('Later events', WINDOW)] : [];
  const engines = lanes.map(({ result }) => el('th', { scope: 'col' }, result.engine));
  const head = el('thead', {}, el('tr', {}, el('th', { scope: 'col', colspan: 2 }, 'Event'), ...engines));
  return el(
    'div',
    { class: 'timeline' },
    el('div', { class: 'scroll' }, el('table', {}, head, body)),
    el('div', { class: 'tools' }, chooser, ...paging, legend()),
  );
}
