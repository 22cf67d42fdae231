import type { Observation } from '../../../src/scenario/observation.js';
import { cpusOf } from '../../../src/scenario/observed-values.js';
import { lookUp } from '../../../src/support/dictionary.js';
import { EXPECTED_AS } from '../../results/outcome.js';
import type { Mismatch } from '../../results/report.js';
import { disputedCpus } from '../parts/cpu-columns.js';
import { wrongCpus, type DrawStrip } from './cpu-strip.js';
import { classes, el } from './dom.js';
import { factsOf } from './facts.js';
import { badge } from './marks.js';

/** One engine at one event. */
interface Moment {
  readonly saw: Observation;
  readonly before: Observation | undefined;
  /** What the first engine saw here, against which the others are marked. */
  readonly first: Observation | undefined;
  readonly mismatches: readonly Mismatch[];
}

export function tasksOf({ affinity, bits }: Observation): string[] {
  return Object.keys({ ...affinity, ...bits });
}

function maskStrip(
  task: string,
  { saw, first, mismatches }: Moment,
  draw: DrawStrip,
): HTMLElement | undefined {
  const cpus = cpusOf(lookUp(saw.affinity, task));
  if (!cpus) return undefined;
  const differing = mismatches
    .filter(({ path }) => path[0] === 'affinity' && path[1] === task)
    .map(wrongCpus)
    .reduce(
      (all, wrong) => all.or(wrong),
      disputedCpus([cpus, cpusOf(lookUp(first?.affinity, task)) ?? cpus]),
    );
  const online = cpusOf(saw.sysfs?.online);
  return draw({ cpus, differing, offline: online && cpusOf(saw.sysfs?.possible)?.minus(online) });
}

function taskLine(task: string, moment: Moment, draw: DrawStrip): HTMLElement {
  const bits = lookUp(moment.saw.bits, task);
  const bitsDiffer = (lookUp(moment.first?.bits, task) ?? bits) !== bits;
  const rule = lookUp(moment.saw.rules, task);
  return el(
    'div',
    { class: 'task' },
    el('span', { class: 'name', title: task }, task),
    bits && el('span', { class: `bits bits-${bits}` }, `${bitsDiffer ? '≠ ' : ''}${bits}-bit`),
    maskStrip(task, moment, draw),
    rule !== undefined && el('small', { class: 'rule' }, rule),
  );
}

/** The engine's tasks, or just `onlyTask`, and then all else of note. */
export function timelineCell(moment: Moment, onlyTask: string | undefined, draw: DrawStrip): HTMLElement {
  const { saw, before, first, mismatches } = moment;
  const tasks = tasksOf(saw).filter((task) => onlyTask === undefined || task === onlyTask);
  const facts = factsOf(saw, before, first).map(({ text, differs, alarming }) =>
    differs ? badge('differ', text) : el('span', { class: classes({ fact: true, alarming }) }, text),
  );
  const failures = mismatches.map(({ kind, subject, expected }) =>
    badge(kind === 'assume' ? 'skip' : 'fail', `${subject}: ${EXPECTED_AS[kind]} ${expected}`),
  );
  const remarks = [...failures, ...facts];
  return el(
    'td',
    {},
    ...tasks.map((task) => taskLine(task, moment, draw)),
    remarks.length > 0 && el('div', { class: 'facts', title: saw.log?.join('\n') }, ...remarks),
  );
}
