import { isRecord } from '../support/dictionary.js';
import { code, didYouMean } from '../support/suggest.js';
import type { Data } from '../yaml/plain-data.js';
import type { DataPath } from '../yaml/problem.js';
import { ERRNO_NAMES, errnoSpelling } from './errno.js';
import { knownHwcaps } from './hwcaps.js';
import { isPerTask, type Observable, type ObservationPath, type Value } from './observation.js';
import type { Check, Matcher } from './scenario.js';
import type { Scope } from './scope.js';
import { isTrue, sysfsSpelling } from './spelling.js';
import type { Action } from './verbs.js';

type Mapping = Record<string, Data>;

const NO_CHECKS: readonly Check[] = [];

/** Reads the `expect` or `assume` of an event that the schema has accepted, as one check for each value. */
export function readChecks(
  event: Mapping,
  kind: 'expect' | 'assume',
  action: Action,
  scope: Scope,
): readonly Check[] {
  const written = event[kind] as Mapping | undefined;
  if (written === undefined) return NO_CHECKS;
  const checks: Check[] = [];
  const add = (path: ObservationPath, data: Data, at: DataPath): void => {
    checks.push({ path, matcher: readMatcher(path[0], data, at, scope) });
  };

  for (const [key, data] of Object.entries(written) as [Observable, Data][]) {
    if (isPerTask(key)) {
      for (const [task, value] of Object.entries(data as Mapping)) {
        const at = [kind, key, task];
        add([key, scope.task(task, at, true)], value, at);
        if (value === null && !scope.mayBeGone.has(task))
          scope.complain(
            at,
            'a CPU mask is missing here',
            'write `""` for no CPU; null is for a task that is gone',
            true,
          );
      }
    } else if (key === 'sysfs') {
      const files = spelledOnce(data as Mapping, [kind, key], scope, sysfsSpelling);
      for (const [file, value, at] of files) add([key, file], value, at);
    } else if (key === 'cpusets') {
      const cpusets = spelledOnce(data as Mapping, [kind, key], scope, (path, at) =>
        scope.cpuset(path, at, true),
      );
      for (const [path, files, at] of cpusets) {
        for (const [file, value] of Object.entries(files as Mapping))
          add([key, path, file], value, [...at, file]);
      }
    } else {
      if ((key === 'exit_reason' || key === 'guest_aarch32') && !action.verb.startsWith('kvm_')) {
        const verb = key === 'exit_reason' ? 'kvm_run' : 'kvm_vcpu_init';
        scope.complain([kind, key], `this event has no \`${key}\``, `move it to a \`${verb}\` event`, true);
      }
      add([key], data, [kind, key]);
    }
  }
  // A copy has no spare room, which counts in a large suite.
  return checks.slice();
}

/** The entries of a mapping under the usual spellings of their keys, which must not coincide. */
function spelledOnce(
  mapping: Mapping,
  parent: DataPath,
  scope: Scope,
  spell: (key: string, at: DataPath) => string,
): [key: string, value: Data, at: DataPath][] {
  const seen = new Set<string>();
  return Object.entries(mapping).map(([written, value]) => {
    const at = [...parent, written];
    const key = spell(written, at);
    if (seen.has(key))
      scope.complain(at, `duplicate key ${code(key)}, in another spelling`, 'keep one', true);
    seen.add(key);
    return [key, value, at];
  });
}

function readMatcher(key: Observable, data: Data, at: DataPath, scope: Scope): Matcher {
  if (!isRecord(data)) return readValue(key, data, at, scope);
  if (data.within !== undefined) return { within: scope.mask(data.within, [...at, 'within']) };
  return {
    one_of: (data.one_of as Data[]).map((item, i) => readMatcher(key, item, [...at, 'one_of', i], scope)),
  };
}

function readValue(key: Observable, data: Data, at: DataPath, scope: Scope): Value {
  if (data === null) return null;
  switch (key) {
    case 'affinity':
    case 'sysfs':
    case 'cpusets':
      return scope.mask(data, at);
    case 'errno':
      return readErrno(data as string, at, scope);
    case 'bits':
      return Number(data);
    case 'exit_reason':
    case 'policy':
      return data as string;
    case 'attached':
      return scope.cpuset(data as string, at);
    case 'hwcaps':
      return knownHwcaps(data as Data[]).join(' ');
    case 'override_warning':
    case 'splat':
    case 'guest_aarch32':
      return isTrue(data as string);
  }
}

function readErrno(written: string, at: DataPath, scope: Scope): Value {
  if (written === '0') return 0;
  const name = errnoSpelling(written);
  if (name === 'ANY') return 'any';
  if (!ERRNO_NAMES.has(name))
    scope.complain(at, `Linux has no errno ${code(written)}`, didYouMean(name, ERRNO_NAMES));
  return name;
}
