import {
  REPEATABLE,
  type Observation,
  type ObservationPath,
  OBSERVED,
} from '../../../src/scenario/observation.js';
import { isList, isMask, pathsUnder, valueAt } from '../../../src/scenario/observed-values.js';

/** A value that a timeline gives in words. */
interface Fact {
  readonly text: string;
  readonly differs: boolean;
  readonly alarming: boolean;
}

/** A task's line draws its mask and its width. The outcome of the event comes before the state of the machine. */
const IN_WORDS = REPEATABLE.filter((key) => key !== 'affinity' && key !== 'bits').sort(
  (a, b) => Number(OBSERVED[b].per.endsWith('event')) - Number(OBSERVED[a].per.endsWith('event')),
);

function textOf(saw: Observation, path: ObservationPath): string {
  const [key, ...names] = path;
  const { per, label = key, usual } = OBSERVED[key];
  const subject = per === 'task' ? `${label} of ${names.join()}` : names.join(' ') || label;
  const value = valueAt(saw, path) ?? 'none';
  if (value === '') return `${subject}: ${isMask(path) ? 'no CPU' : 'none'}`;
  return `${subject}: ${isList(path) && value === usual ? 'all' : value}`;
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
  const earlier = before ?? { ...saw, cpusets: pickRoot(saw) };
  return IN_WORDS.flatMap((key) => pathsUnder(saw, key)).flatMap((path) => {
    const { per, usual } = OBSERVED[path[0]];
    const value = valueAt(saw, path);
    const theirs = other?.[path[0]] === undefined ? undefined : valueAt(other, path);
    const differs = theirs !== undefined && theirs !== value;
    const old = per.endsWith('event') ? undefined : valueAt(earlier, path);
    const isNews = value !== (old === undefined ? usual : old);
    return isNews || differs
      ? [{ text: textOf(saw, path), differs, alarming: path[0] === 'splat' && value === true }]
      : [];
  });
}

/** Before the first event, the root is the only cpuset. */
function pickRoot({ cpusets }: Observation): Observation['cpusets'] {
  return cpusets?.['/'] && { '/': cpusets['/'] };
}
