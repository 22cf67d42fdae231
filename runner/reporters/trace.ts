import picocolors from 'picocolors';
import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { Observation } from '../../src/scenario/observation.js';
import { lookUp } from '../../src/support/dictionary.js';
import { plural } from '../../src/support/plural.js';
import { printable } from '../../src/support/printable.js';
import type { Result, Step } from '../results/report.js';
import { heading, indented, type Style } from './parts/block.js';
import { cpuGrid, gridMarks, type GridRow } from './parts/cpu-grid.js';

const LEGEND = '# in the mask   . not in it   x offline';

/** A result event by event: the CPUs of each task and cpuset, and the rule that decided each mask. */
export function renderTrace(result: Result, style: Style): string {
  const { bold, dim } = picocolors.createColors(style.color ?? false);
  const { cpus, aarch32, cmdline } = result.topology;
  const steps = result.steps ?? [];
  const capable: GridRow = {
    label: 'can run 32-bit',
    mark: gridMarks(CpuSet.parse(aarch32)),
    note: aarch32,
    tint: 'dim',
  };
  const blocks = steps.map((step, index) => {
    const rows = [
      capable,
      ...machineRows(step, steps[index - 1]?.saw),
      ...taskRows(step.saw, steps[index - 1]?.saw),
    ];
    return [
      `${bold(`${index + 1}. ${printable(step.event)}`)}${eventEffects(step.saw)}`,
      ...indented(indented(cpuGrid({ title: 'CPU', cpus, rows }, style))),
      ...(step.saw.log ?? []).map((line) => dim(`    log: ${printable(line)}`)),
    ];
  });
  const head = [
    ...heading(result, [`[${result.engine}]`, result.covers.join(' ')], style),
    dim(`cmdline: ${printable(cmdline) || '(empty)'}`),
    dim(LEGEND),
  ];
  const cut = result.stepsOmitted
    ? [[dim(`There is no room for ${plural(result.stepsOmitted, 'more event')}.`)]]
    : [];
  return [head, ...blocks, ...cut].map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function eventEffects({ errno, override_warning, splat, exit_reason, guest_aarch32 }: Observation): string {
  const facts = [
    errno !== 0 && errno,
    exit_reason,
    guest_aarch32 !== undefined && `guest_aarch32: ${guest_aarch32}`,
    override_warning === true && 'logs "Overriding affinity"',
    splat === true && 'logs a splat',
  ].filter(Boolean);
  return facts.length > 0 ? `  ->  ${printable(facts.join(', '))}` : '';
}

function row(label: string, list: string, saw: Observation, why = ''): GridRow {
  const cpus = CpuSet.tryParse(list) ?? CpuSet.EMPTY;
  const offline = CpuSet.tryParse(saw.sysfs?.offline ?? '') ?? CpuSet.EMPTY;
  const mark = (cpu: number): string => (cpus.has(cpu) ? '#' : offline.has(cpu) ? 'x' : '.');
  return { label, mark, note: `${(list || 'no CPU').padEnd(7)}  ${why}`.trimEnd() };
}

/** Only what this event changed or named. */
function machineRows({ event, saw }: Step, before: Observation | undefined): GridRow[] {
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

function taskRows(saw: Observation, before: Observation | undefined): GridRow[] {
  return Object.entries(saw.affinity ?? {}).map(([task, list]) => {
    const bits = lookUp(saw.bits, task);
    const facts = [
      bits && `${bits}-bit`,
      lookUp(saw.policy, task)?.replace('SCHED_OTHER', ''),
      lookUp(saw.attached, task)?.replace(/^\/$/, ''),
    ].filter(Boolean);
    const label = facts.length > 0 ? `${task} (${facts.join(', ')})` : task;
    const tint = list === lookUp(before?.affinity, task) ? undefined : 'cyan';
    return { ...row(label, list, saw, lookUp(saw.rules, task)), tint };
  });
}
