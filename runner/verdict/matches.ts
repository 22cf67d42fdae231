import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { Value } from '../../src/scenario/observation.js';
import { type Observation } from '../../src/scenario/observation.js';
import { cpusOf, valueAt } from '../../src/scenario/observed-values.js';
import type { Check, Event, Matcher } from '../../src/scenario/scenario.js';
import { lookUp } from '../../src/support/dictionary.js';

const DEFAULTS: readonly Check[] = [
  { path: ['errno'], matcher: 0 },
  { path: ['splat'], matcher: false },
];

export function holds({ path, matcher }: Check, saw: Observation): boolean {
  const value = valueAt(saw, path);
  if (path[0] === 'affinity') return matches(matcher, value ?? null);
  if (path[0] !== 'hwcaps') return matches(matcher, value);
  const offered = lookUp(saw.hwcaps, path[1] ?? '');
  return (matcher as string).split(' ').every((name) => offered?.includes(name));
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
