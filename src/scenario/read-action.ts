import type { Data } from '../yaml/plain-data.js';
import type { DataPath } from '../yaml/problem.js';
import type { Scope } from './scope.js';
import { isTrue } from './spelling.js';
import type { CgroupVersion } from './topology.js';
import { type Action, type Arguments, type Verb, VERBS, type VerbShape } from './verbs.js';

const INT32 = 2 ** 31;

/** The arguments whose tasks may be gone after such an event. */
const MAY_BE_GONE: Partial<Record<Verb, readonly (keyof Arguments)[]>> = {
  exit: ['task'],
  fork: ['child'],
  clone: ['task', 'thread'],
};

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
  const shape: VerbShape = VERBS[verb];
  const written = event[verb] ?? null;
  const action: Record<string, unknown> = { verb };
  for (const names of [shape.required, shape.optional]) {
    for (const name of names) {
      const data = shape.bare ? written : (written as Record<string, Data>)[name];
      if (data !== undefined)
        action[name] = readArgument(verb, name, data, scope, shape.bare ? [verb] : [verb, name]);
    }
  }
  if (verb === 'exit') scope.endTask(action.task as string);
  for (const name of MAY_BE_GONE[verb] ?? []) scope.mayBeGone.add(action[name] as string);
  if (verb === 'cpuset') checkCgroupKeys(action, scope, cgroups);
  return action as Action;
}

function readArgument(verb: Verb, name: keyof Arguments, data: Data, scope: Scope, at: DataPath): unknown {
  switch (name) {
    case 'task':
      return verb === 'spawn' ? scope.newTask(data, at) : scope.task(data, at);
    case 'by':
      return scope.task(data, at);
    case 'child':
    case 'thread':
      return scope.newTask(data, at);
    case 'vcpu':
      return verb === 'kvm_vcpu_init' ? scope.newVcpu(data, at) : scope.vcpu(data, at);
    case 'path':
      return scope.newCpuset(data as string, at);
    case 'cpuset':
      return scope.cpuset(data as string, at);
    case 'cpus':
      return scope.mask(data, at);
    case 'cpu':
      return scope.cpu(data, at);
    case 'during':
      return { offline: scope.cpu((data as { offline: string }).offline, [...at, 'offline']) };
    case 'bits':
      return Number(data);
    case 'kernel.sched_rt_runtime_us':
      if (Number(data) < -INT32 || Number(data) >= INT32)
        scope.complain(at, 'this does not fit the setting, a 32-bit integer');
      return Number(data);
    case 'sched_load_balance':
      return isTrue(data as string);
    case 'fault':
    case 'partition':
    case 'persona':
    case 'policy':
      return data;
  }
}

function checkCgroupKeys(
  action: Record<string, unknown>,
  scope: Scope,
  cgroups: readonly CgroupVersion[],
): void {
  for (const [key, version] of [
    ['partition', 'v2'],
    ['sched_load_balance', 'v1'],
  ] as const) {
    const other = cgroups.find((cgroup) => !cgroup.startsWith(version));
    if (key in action && other !== undefined) {
      const message = `\`${key}\` is a key of cgroup ${version}, but this scenario runs on ${other}`;
      scope.complain(['cpuset', key], message, `set \`cgroup: ${version}\` in the topology`, true);
    }
  }
}
