import picocolors from 'picocolors';
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { OBSERVABLES, type Observation, OBSERVED } from '../../src/scenario/observation.js';
import { isUnusual, valueAt } from '../../src/scenario/observed-values.js';
import { lookUp } from '../../src/support/dictionary.js';
import { groupBy } from '../../src/support/group-by.js';
import { plural } from '../../src/support/plural.js';
import { printable } from '../../src/support/printable.js';
import type { Result, Step } from '../results/report.js';
import { heading, indented, type Style } from './parts/block.js';
import { cpuGrid, gridMarks, type GridRow } from './parts/cpu-grid.js';

/** `key` is the same for the same thing on each engine. */
type KeyedRow = GridRow & { readonly key: string; readonly list: string };

const LEGEND = '# in the mask   . not in it   x offline';

/** What fits beside a task's name. */
const TASK_FACTS = OBSERVABLES.filter((key) => {
  const { per, value } = OBSERVED[key];
  return per === 'task' && (value.is === 'word' || value.is === 'cpuset');
});

/** One engine's way through a scenario. */
export interface Lane {
  readonly result: Result;
  /** Gives the clause on a task's mask at an event. */
  readonly clauseAt?: (index: number, task: string) => string | undefined;
}

/** The same row of each engine, one under the other. Where they all agree, it is shown once. */
function sideBySide(lanes: readonly (readonly [engine: string, rows: KeyedRow[]])[]): GridRow[] {
  const all = lanes.flatMap(([engine, rows]) => rows.map((row) => ({ engine, row })));
  return [...groupBy(all, ({ row }) => row.key).values()].flatMap((alike) => {
    const isSame = ({ row }: (typeof all)[number]): boolean =>
      row.note === alike[0].row.note && row.label === alike[0].row.label;
    if (alike.length === lanes.length && alike.every(isSame)) return [alike[0].row];
    const differs = alike.some(({ row }) => row.list !== alike[0].row.list);
    return alike.map(({ engine, row }) => ({
      ...row,
      label: `${row.label} [${engine}]`,
      tint: differs ? 'yellow' : row.tint,
    }));
  });
}

function eventLines(lanes: readonly Lane[], index: number, style: Style): string[] {
  const { bold, dim } = picocolors.createColors(style.color ?? false);
  const reached = lanes.flatMap(({ result, clauseAt }) => {
    const [step, before] = [result.steps?.[index], result.steps?.[index - 1]?.saw];
    if (!step) return [];
    const cite = clauseAt && ((task: string): string => clauseAt(index, task) ?? 'the document is silent');
    return [
      {
        engine: result.engine,
        step,
        rows: [...machineRows(step, before), ...taskRows(step.saw, before, cite)],
      },
    ];
  });
  const { cpus, aarch32 } = (lanes[0] as Lane).result.topology;
  const capable: GridRow = {
    label: 'can run 32-bit',
    mark: gridMarks(CpuSet.parse(aarch32)),
    note: aarch32,
    tint: 'dim',
  };
  const rows = [capable, ...sideBySide(reached.map(({ engine, rows: own }) => [engine, own]))];
  const tag = (engine: string): string => (lanes.length > 1 ? ` [${printable(engine)}]` : '');
  const effects = reached.map(({ engine, step }) =>
    eventEffects(step.saw).replace(/.$/, (last) => last + tag(engine)),
  );
  const only =
    reached.length < lanes.length ? `  (only${reached.map(({ engine }) => tag(engine)).join('')})` : '';
  return [
    `${bold(`${index + 1}. ${printable(reached[0]?.step.event ?? '')}`)}${effects.join('')}${only}`,
    ...indented(indented(cpuGrid({ title: 'CPU', cpus, rows }, style))),
    ...reached.flatMap(({ engine, step }) =>
      (step.saw.log ?? []).map((line) => dim(`    log${tag(engine)}: ${printable(line)}`)),
    ),
  ];
}

/** One scenario event by event: the CPUs of each task and cpuset, and the rule that decided each mask. */
export function renderTrace(lanes: readonly [Lane, ...Lane[]], style: Style): string {
  const { dim } = picocolors.createColors(style.color ?? false);
  const [{ result }] = lanes;
  const length = Math.max(...lanes.map((lane) => lane.result.steps?.length ?? 0));
  const head = [
    ...heading(result, [...lanes.map((lane) => `[${lane.result.engine}]`), result.covers.join(' ')], style),
    dim(`cmdline: ${printable(result.topology.cmdline) || '(empty)'}`),
    dim(LEGEND),
  ];
  const blocks = Array.from({ length }, (_, index) => eventLines(lanes, index, style));
  const cut = result.stepsOmitted
    ? [[dim(`There is no room for ${plural(result.stepsOmitted, 'more event')}.`)]]
    : [];
  return [head, ...blocks, ...cut].map((lines) => `${lines.join('\n')}\n`).join('\n');
}

/** The values of the event itself, and then what it logged. */
function eventEffects(saw: Observation): string {
  const keys = OBSERVABLES.filter((key) => OBSERVED[key].per.endsWith('event') && isUnusual(saw, [key]));
  const facts = [
    ...keys
      .filter((key) => !OBSERVED[key].said)
      .map((key) => (typeof saw[key] === 'string' ? saw[key] : `${key}: ${String(valueAt(saw, [key]))}`)),
    ...keys.flatMap((key) => OBSERVED[key].said ?? []),
  ];
  return facts.length > 0 ? `  ->  ${printable(facts.join(', '))}` : '';
}

function row(label: string, list: string, saw: Observation, why = ''): KeyedRow {
  const cpus = CpuSet.tryParse(list) ?? CpuSet.EMPTY;
  const offline = CpuSet.tryParse(saw.sysfs?.offline ?? '') ?? CpuSet.EMPTY;
  const mark = (cpu: number): string => (cpus.has(cpu) ? '#' : offline.has(cpu) ? 'x' : '.');
  return { key: label, list, label, mark, note: `${(list || 'no CPU').padEnd(7)}  ${why}`.trimEnd() };
}

/** Only what this event changed or named. */
function machineRows({ event, saw }: Step, before: Observation | undefined): KeyedRow[] {
  const files = (['online', 'aarch32_el0'] as const).flatMap((file) => {
    const text = saw.sysfs?.[file];
    return typeof text === 'string' && text !== before?.sysfs?.[file] ? [row(file, text, saw)] : [];
  });
  const cpusets = Object.entries(saw.cpusets ?? {}).filter(([path, { effective }]) => {
    const isNamed = event.includes(`: ${path} `) || event.includes(`: ${path},`);
    return isNamed || (effective !== lookUp(before?.cpusets, path)?.effective && path !== '/');
  });
  return [...files, ...cpusets.map(([path, { effective }]) => row(`cpuset ${path}`, effective, saw))];
}

function taskRows(
  saw: Observation,
  before: Observation | undefined,
  cite?: (task: string) => string,
): KeyedRow[] {
  return Object.entries(saw.affinity ?? {}).map(([task, list]) => {
    const bits = lookUp(saw.bits, task);
    const facts = [
      bits && `${bits}-bit`,
      ...TASK_FACTS.map((key) => isUnusual(saw, [key, task]) && valueAt(saw, [key, task])),
    ].filter(Boolean);
    const label = facts.length > 0 ? `${task} (${facts.join(', ')})` : task;
    const tint = list === lookUp(before?.affinity, task) ? undefined : 'cyan';
    const rule = lookUp(saw.rules, task);
    return {
      ...row(label, list, saw, rule && cite ? `${rule} (${cite(task)})` : rule),
      key: `task ${task}`,
      tint,
    };
  });
}
