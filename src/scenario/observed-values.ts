import { CpuSet } from '../cpus/cpu-set.js';
import { isRecord, lookUp } from '../support/dictionary.js';
import {
  type Observable,
  type Observation,
  type ObservationPath,
  OBSERVED,
  PER_TASK,
  type Value,
} from './observation.js';

/** The value at a path, or `undefined` if there is none, as for a task that has exited. */
export function valueAt(saw: Observation, path: ObservationPath): Value | undefined {
  let value: unknown = saw[path[0]];
  for (let i = 1; i < path.length; i++)
    value = isRecord(value) ? lookUp(value, path[i] as string) : undefined;
  // A list is one value, of words.
  if (Array.isArray(value)) return value.join(' ');
  if (value !== undefined) return value as Value;
  // A scenario can expect that a vCPU gave no word.
  const { per, value: kind } = OBSERVED[path[0]];
  return per === 'vcpu event' && kind.is === 'word' ? null : undefined;
}

const OF_EVERY_TASK = PER_TASK.filter((key) => !OBSERVED[key].width);

/** A key under which an observation has every live task, unless its engine shows none. */
export function taskKeyOf(saw: Observation): Observable | undefined {
  return OF_EVERY_TASK.find((key) => saw[key] !== undefined);
}

export function showsTask(saw: Observation, task: string): boolean {
  const key = taskKeyOf(saw);
  return key !== undefined && Object.hasOwn(saw[key] as object, task);
}

/** The paths of all the values under one key of an observation. */
export function pathsUnder(saw: Observation, key: Observable): ObservationPath[] {
  const below = (value: unknown, path: ObservationPath): ObservationPath[] =>
    isRecord(value)
      ? Object.entries(value).flatMap(([name, inner]) => below(inner, [...path, name]))
      : [path];
  return saw[key] === undefined ? [] : below(saw[key], [key]);
}

export function isMask([key]: ObservationPath): boolean {
  return OBSERVED[key].value.is === 'mask';
}

/** Whether there is a value at a path, and one that is worth a word. */
export function isUnusual(saw: Observation, path: ObservationPath): boolean {
  const value = valueAt(saw, path) ?? undefined;
  return value !== undefined && value !== OBSERVED[path[0]].usual;
}

export function isList([key]: ObservationPath): boolean {
  return OBSERVED[key].value.is === 'list';
}

/** The CPUs of a value that is a CPU list. */
export function cpusOf(value: Value | undefined): CpuSet | undefined {
  return typeof value === 'string' ? CpuSet.tryParse(value) : undefined;
}

/** The CPUs of a value, if it is a mask. */
export function maskAt(path: ObservationPath, value: Value | undefined): CpuSet | undefined {
  return isMask(path) ? cpusOf(value) : undefined;
}

export function samePath(a: ObservationPath, b: ObservationPath): boolean {
  return a.length === b.length && a.every((segment, index) => segment === b[index]);
}
