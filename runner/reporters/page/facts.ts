import { HWCAPS } from '../../../src/scenario/hwcaps.js';
import { OBSERVABLES, type Observation } from '../../../src/scenario/observation.js';

/** A value that a timeline gives in words. */
interface Fact {
  readonly text: string;
  readonly differs: boolean;
  readonly alarming: boolean;
}

const UNREMARKABLE = new Set(['errno: 0', 'splat: false', 'override_warning: false']);

function spell(value: string | number | boolean | null): string {
  return value === null ? 'none' : value === '' ? 'no CPU' : String(value);
}

function outcomeValues(saw: Observation): [string, string][] {
  return OBSERVABLES.flatMap((key) => {
    const value = saw[key];
    return value === undefined || typeof value === 'object' ? [] : [[key, spell(value)]];
  });
}

function machineValues({
  sysfs,
  cpusets = {},
  policy = {},
  attached = {},
  hwcaps = {},
}: Observation): [string, string][] {
  return [
    ...Object.entries(policy).map(([task, name]): [string, string] => [`policy of ${task}`, name]),
    ...Object.entries(attached).map(([task, path]): [string, string] => [`cpuset of ${task}`, path]),
    ...Object.entries(hwcaps).map(([task, names]): [string, string] => [
      `hwcaps of ${task}`,
      names.length === HWCAPS.length ? 'all' : names.join(' ') || 'none',
    ]),
    ...Object.entries(sysfs ?? {}).map(([file, text]): [string, string] => [file, spell(text)]),
    ...Object.entries(cpusets).flatMap(([path, { cpus, effective }]): [string, string][] => [
      [`${path} cpus`, spell(cpus)],
      [`${path} effective`, spell(effective)],
    ]),
  ];
}

/**
 * What is worth saying of an event besides the tasks' masks: an outcome other than plain success,
 * what changed in the machine since `before`, and whatever another engine saw otherwise.
 */
export function factsOf(
  saw: Observation,
  before: Observation | undefined,
  other: Observation | undefined,
): Fact[] {
  const earlier = new Map(machineValues(before ?? { ...saw, cpusets: pickRoot(saw) }));
  const theirs = new Map(other && [...outcomeValues(other), ...machineValues(other)]);
  return [...outcomeValues(saw), ...machineValues(saw)].flatMap(([subject, value]) => {
    const text = `${subject}: ${value}`;
    const differs = (theirs.get(subject) ?? value) !== value;
    const isUsualStart = !earlier.has(subject) && ['SCHED_OTHER', '/', 'all'].includes(value);
    const news = !UNREMARKABLE.has(text) && !isUsualStart && earlier.get(subject) !== value;
    return news || differs ? [{ text, differs, alarming: text === 'splat: true' }] : [];
  });
}

/** Before the first event, the root is the only cpuset. */
function pickRoot({ cpusets }: Observation): Observation['cpusets'] {
  return cpusets?.['/'] && { '/': cpusets['/'] };
}
