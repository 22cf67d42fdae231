// Paths, values and matchers as messages give them.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { type ObservationPath, OBSERVED, type Value } from '../../src/scenario/observation.js';
import { isList, isMask } from '../../src/scenario/observed-values.js';
import type { Matcher } from '../../src/scenario/scenario.js';

export function subjectInWords([key, name, file]: ObservationPath): string {
  if (name === undefined) return key;
  const { per, label = key, files } = OBSERVED[key];
  if (per === 'file') return `${label} ${name}`;
  return `${file === undefined ? label : (files?.[file]?.label ?? file)} of ${name}`;
}

export function valueInWords(path: ObservationPath, value: Value | undefined): string {
  const { per, width } = OBSERVED[path[0]];
  if (per === 'task' && (value === undefined || value === null))
    return `no such ${width ? `${width}-bit ` : ''}task`;
  if (per === 'cpuset' && value === undefined) return 'no such cpuset';
  if (value === undefined || value === null) return isMask(path) ? 'no such file' : 'none';
  if (!isMask(path) || typeof value !== 'string') return String(value) || 'none';
  if (value === '') return 'no CPU';
  return CpuSet.tryParse(value)?.toString() === value ? value : `the text ${JSON.stringify(value)}`;
}

export function matcherInWords(path: ObservationPath, matcher: Matcher): string {
  if (matcher === 'any') return 'any failure';
  if (isList(path)) return `at least ${matcher as string}`;
  if (matcher === null || typeof matcher !== 'object') return valueInWords(path, matcher);
  if ('within' in matcher) return `within ${valueInWords(path, matcher.within)}`;
  return matcher.one_of.map((choice) => matcherInWords(path, choice)).join(' or ');
}
