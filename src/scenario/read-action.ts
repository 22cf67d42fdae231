import { isRecord } from '../support/dictionary.js';
import { code, didYouMean } from '../support/suggest.js';
import type { Data } from '../yaml/plain-data.js';
import type { DataPath } from '../yaml/problem.js';
import { ERRNO_NAMES, errnoSpelling } from './errno.js';
import { fieldsOf, type Kind } from './kinds.js';
import type { Scope } from './scope.js';
import { isTrue } from './spelling.js';
import type { CgroupVersion } from './topology.js';
import { type Action, parametersOf, type Verb, VERBS } from './verbs.js';

export function verbsOf(event: object): Verb[] {
  return Object.keys(event).filter((key): key is Verb => Object.hasOwn(VERBS, key));
}

/** Reads the verb of an event that the schema has accepted. */
export function readAction(
  event: Record<string, Data>,
  scope: Scope,
  cgroups: readonly CgroupVersion[],
): Action {
  const [verb] = verbsOf(event);
  if (verb === undefined) return { verb: 'observe' };
  const written = event[verb] ?? null;
  const action: Record<string, unknown> = { verb };
  for (const [name, kind] of parametersOf(verb)) {
    const data = isRecord(written) ? written[name] : kind.optional ? undefined : written;
    if (data === undefined) continue;
    const value = (action[name] = readValue(kind, data, isRecord(written) ? [verb, name] : [verb], scope));
    if (kind.is === 'task') {
      // A task that another one starts may not come to be, and any thread can be ended by another.
      if (kind.ends === 'itself' || (kind.creates && name !== 'task')) scope.mayBeGone.add(value as string);
      if (kind.thread) scope.mayBeGone.add(action.task as string);
    }
    const { cgroup } = kind;
    const other = cgroup && cgroups.find((version) => !version.startsWith(cgroup));
    if (other) {
      const message = `\`${name}\` is a key of cgroup ${cgroup}, but this scenario runs on ${other}`;
      scope.complain([verb, name], message, `set \`cgroup: ${cgroup}\` in the topology`, true);
    }
  }
  return action as Action;
}

/** Reads an argument, or a value in a check, that the schema has accepted. */
export function readValue(kind: Kind, data: Data, at: DataPath, scope: Scope): unknown {
  switch (kind.is) {
    case 'task':
      return kind.creates ? scope.newTask(data, at) : scope.task(data, at);
    case 'vcpu':
      return kind.creates ? scope.newVcpu(data, at) : scope.vcpu(data, at);
    case 'cpuset':
      return kind.creates ? scope.newCpuset(data as string, at) : scope.cpuset(data as string, at);
    case 'label':
      return scope.name(data, at);
    case 'mask':
      return scope.mask(data, at);
    case 'cpu':
      return scope.cpu(data, at);
    case 'bits':
      return Number(data);
    case 'number':
      if (Number(data) < kind.min || Number(data) > kind.max)
        scope.complain(at, `this does not fit the setting, which goes from ${kind.min} to ${kind.max}`);
      return Number(data);
    case 'flag':
      return isTrue(data as string);
    case 'word':
      return data;
    case 'list':
      return kind.words.filter((word) => (data as Data[]).includes(word)).join(' ');
    case 'errno':
      return readErrno(data as string, at, scope);
    case 'fields':
      return Object.fromEntries(
        fieldsOf(kind, data).map(({ name, kind: field, value }) => [
          name,
          readValue(field, value as Data, [...at, name], scope),
        ]),
      );
  }
}

function readErrno(written: string, at: DataPath, scope: Scope): 0 | string {
  if (written === '0') return 0;
  const name = errnoSpelling(written);
  if (name === 'ANY') return 'any';
  if (!ERRNO_NAMES.has(name))
    scope.complain(at, `Linux has no errno ${code(written)}`, didYouMean(name, ERRNO_NAMES));
  return name;
}
