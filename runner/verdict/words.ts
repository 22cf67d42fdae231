// Paths, values and matchers as messages give them.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { ObservationPath, Value } from '../../src/scenario/observation.js';
import { isMask } from '../../src/scenario/observed-values.js';
import type { Matcher } from '../../src/scenario/scenario.js';

export function subjectInWords([key, name, file]: ObservationPath): string {
  if (name === undefined) return key;
  if (key === 'sysfs') return `sysfs ${name}`;
  if (key === 'cpusets') return `${file === 'effective' ? 'effective CPUs' : 'cpus'} of ${name}`;
  return `${key === 'attached' ? 'cpuset' : key} of ${name}`;
}

export function valueInWords(path: ObservationPath, value: Value | undefined): string {
  const [key] = path;
  if (key === 'hwcaps') return value === undefined ? 'no such 32-bit task' : String(value) || 'none';
  if (key === 'affinity' && value === null) return 'no such task';
  if (value === undefined && path.length > 1) return key === 'cpusets' ? 'no such cpuset' : 'no such task';
  if (value === undefined || value === null) return isMask(path) ? 'no such file' : 'none';
  if (!isMask(path) || typeof value !== 'string') return String(value);
  if (value === '') return 'no CPU';
  return CpuSet.tryParse(value)?.toString() === value ? value : `the text ${JSON.stringify(value)}`;
}

export function matcherInWords(path: ObservationPath, matcher: Matcher): string {
  if (matcher === 'any') return 'any failure';
  if (path[0] === 'hwcaps') return `at least ${matcher as string}`;
  if (matcher === null || typeof matcher !== 'object') return valueInWords(path, matcher);
  if ('within' in matcher) return `within ${valueInWords(path, matcher.within)}`;
  return matcher.one_of.map((choice) => matcherInWords(path, choice)).join(' or ');
}
