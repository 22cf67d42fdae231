import { CpuSet } from '../../src/cpus/cpu-set.js';
import { isPerTask, type Observation, type Value } from '../../src/scenario/observation.js';
import { cpusOf, isList, valueAt } from '../../src/scenario/observed-values.js';
import type { Check, Event, Matcher } from '../../src/scenario/scenario.js';

const DEFAULTS: readonly Check[] = [
  { path: ['errno'], matcher: 0 },
  { path: ['splat'], matcher: false },
];

export function holds({ path, matcher }: Check, saw: Observation): boolean {
  const value = valueAt(saw, path);
  // The mask of a task that is gone is written as null.
  if (!isList(path)) return matches(matcher, value === undefined && isPerTask(path[0]) ? null : value);
  const listed = typeof value === 'string' ? value.split(' ') : [];
  return (matcher as string).split(' ').every((word) => listed.includes(word));
}

export function matches(matcher: Matcher, value: Value | undefined): boolean {
  if (matcher === 'any') return value !== 0;
  if (matcher === null || typeof matcher !== 'object') return matcher === value;
  if ('one_of' in matcher) return matcher.one_of.some((choice) => matches(choice, value));
  const cpus = cpusOf(value);
  // A sysfs file must also have the kernel's spelling.
  return cpus !== undefined && cpus.toString() === value && cpus.isSubsetOf(CpuSet.parse(matcher.within));
}

/** An event must succeed and log no splat, unless its `expect` or `assume` has that key. */
export function defaultChecks({ expect, assume }: Event): Check[] {
  const has = (checks: readonly Check[], key: string): boolean => checks.some(({ path }) => path[0] === key);
  return DEFAULTS.filter(({ path: [key] }) => !has(expect, key) && !has(assume, key));
}
