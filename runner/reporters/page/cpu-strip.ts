import { CpuSet } from '../../../src/cpus/cpu-set.js';
import { cpusOf } from '../../../src/scenario/observed-values.js';
import type { Mismatch, Result } from '../../results/report.js';
import { cpuColumns, cpusSpanned, disputedCpus } from '../parts/cpu-columns.js';
import { classes, el } from './dom.js';

interface Strip {
  readonly cpus: CpuSet;
  readonly offline?: CpuSet;
  readonly differing?: CpuSet;
}

export type DrawStrip = (strip: Strip) => HTMLElement;

const MAX_COLUMNS = 96;

/** The CPUs that break an expectation. When it is a bound and not the very mask, only those beyond it do. */
export function wrongCpus({ expected, expectedCpus, actualCpus }: Mismatch): CpuSet {
  const [wanted, actual] = [cpusOf(expectedCpus), cpusOf(actualCpus)];
  if (!wanted || !actual) return CpuSet.EMPTY;
  return expected === expectedCpus ? disputedCpus([wanted, actual]) : actual.minus(wanted);
}

function inWords({ cpus, offline, differing }: Strip): string {
  const part = (name: string, set?: CpuSet): string[] =>
    set && !set.isEmpty ? [`${name} ${set.toString()}`] : [];
  return [
    `CPUs ${cpus.toString() || 'none'}`,
    ...part('offline', offline),
    ...part('differs on', differing),
  ].join('; ');
}

/** Draws masks of one machine on the same columns. `lists` holds all that will be drawn, to group a large machine by. */
export function stripDrawer(
  topology: Result['topology'],
  lists: Iterable<string | null | undefined>,
): DrawStrip {
  const capable = cpusOf(topology.aarch32) ?? CpuSet.EMPTY;
  const masks = [capable, ...[...new Set(lists)].map((list) => cpusOf(list) ?? CpuSet.EMPTY)];
  const columns = cpuColumns(cpusSpanned(topology.cpus, masks), (cpu) =>
    masks.map((mask) => mask.has(cpu)).join(),
  );
  return (strip) => {
    const cells = columns.slice(0, MAX_COLUMNS).map(({ first, heading }) => {
      const look = classes({
        cpu: true,
        in: strip.cpus.has(first),
        capable: capable.has(first),
        offline: strip.offline?.has(first) ?? false,
        differing: strip.differing?.has(first) ?? false,
      });
      return el('span', { class: look }, heading);
    });
    const label = inWords(strip);
    const cut = columns.length > MAX_COLUMNS && '…';
    return el('span', { class: 'strip', role: 'img', 'aria-label': label, title: label }, ...cells, cut);
  };
}

export function legend(): HTMLElement {
  const key = (look: string, meaning: string): HTMLElement =>
    el('span', {}, el('span', { class: `cpu ${look}`, 'aria-hidden': 'true' }), meaning);
  return el(
    'p',
    { class: 'legend quiet' },
    key('in', 'in the mask'),
    key('capable', 'can run 32-bit'),
    key('', '64-bit only'),
    key('offline', 'offline'),
    key('differing', 'differs'),
  );
}
