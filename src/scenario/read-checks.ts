import { isRecord } from '../support/dictionary.js';
import { code } from '../support/suggest.js';
import type { Data } from '../yaml/plain-data.js';
import type { DataPath } from '../yaml/problem.js';
import type { Kind } from './kinds.js';
import { type Observable, OBSERVED, type Value } from './observation.js';
import { readValue } from './read-action.js';
import type { Check, Matcher } from './scenario.js';
import type { Scope } from './scope.js';
import { sysfsSpelling } from './spelling.js';
import { type Action, verbShowing } from './verbs.js';

type Mapping = Record<string, Data>;

const NO_CHECKS: readonly Check[] = [];
const NULL_HINT = 'write `""` for no CPU; null is for a task that is gone';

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
  for (const key of Object.keys(written) as Observable[]) {
    const { per, value: valueKind } = OBSERVED[key];
    const data = written[key] as Mapping;
    if (per === 'task') {
      for (const task of Object.keys(data)) {
        const [at, value] = [[kind, key, task], data[task] as Data];
        checks.push({
          path: [key, scope.task(task, at, true)],
          matcher: readMatcher(valueKind, value, at, scope),
        });
        if (value === null && !scope.mayBeGone.has(task))
          scope.complain(at, 'a CPU mask is missing here', NULL_HINT, true);
      }
    } else if (per === 'file') {
      for (const [file, value, at] of spelledOnce(data, [kind, key], scope, sysfsSpelling))
        checks.push({ path: [key, file], matcher: readMatcher(valueKind, value, at, scope) });
    } else if (per === 'cpuset') {
      const spell = (path: string, at: DataPath): string => scope.cpuset(path, at, true);
      for (const [path, files, at] of spelledOnce(data, [kind, key], scope, spell)) {
        for (const [file, value] of Object.entries(files as Mapping))
          checks.push({
            path: [key, path, file],
            matcher: readMatcher(valueKind, value, [...at, file], scope),
          });
      }
    } else {
      if (per === 'vcpu event' && !('vcpu' in action)) {
        const verb = verbShowing(key);
        scope.complain([kind, key], `this event has no \`${key}\``, `move it to a \`${verb}\` event`, true);
      }
      checks.push({ path: [key], matcher: readMatcher(valueKind, data, [kind, key], scope) });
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

function readMatcher(kind: Kind, data: Data, at: DataPath, scope: Scope): Matcher {
  if (!isRecord(data)) return data === null ? null : (readValue(kind, data, at, scope) as Value);
  if (data.within !== undefined) return { within: scope.mask(data.within, [...at, 'within']) };
  return {
    one_of: (data.one_of as Data[]).map((item, i) => readMatcher(kind, item, [...at, 'one_of', i], scope)),
  };
}
