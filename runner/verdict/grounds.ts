// The clause by which `reference` decided each value. Where there is none, the document is silent.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { RULES } from '../../src/model/policies/common.js';
import type { ClauseId } from '../../src/scenario/clauses.js';
import type { Observation, ObservationPath } from '../../src/scenario/observation.js';
import type { Action } from '../../src/scenario/verbs.js';
import { lookUp } from '../../src/support/dictionary.js';

export interface Grounds {
  readonly clause: ClauseId;
  /** For a mask: the rule that decided it. */
  readonly rule?: string;
}

const CLAUSE_OF_RULE: ReadonlyMap<string, ClauseId> = new Map([
  [RULES.narrowed, 'execve.narrow'],
  [RULES.walked, 'execve.walk'],
  [RULES.outOfMemory, 'execve.out-of-memory'],
  [RULES.restored, 'execve.restore'],
  [RULES.nothingSaved, 'execve.restore'],
  [RULES.notRestored, 'execve.restore-may-fail'],
  [RULES.requested, 'setaffinity.filter'],
]);

/** Whether a cpuset has a capable CPU. One that has none has been left, or walked past. */
function isCapable(saw: Observation, path: string | undefined): boolean {
  const effective = lookUp(saw.cpusets, path ?? '/')?.effective ?? '';
  return CpuSet.parse(effective).intersects(CpuSet.parse(saw.sysfs?.aarch32_el0 ?? ''));
}

function isFiltered(saw: Observation, task: string): boolean {
  return lookUp(saw.bits, task) === 32 && isCapable(saw, lookUp(saw.attached, task));
}

const isDeadline = (saw: Observation, task: string): boolean => lookUp(saw.policy, task) === 'SCHED_DEADLINE';

function clauseOfWalk(action: Action, saw: Observation, task: string): ClauseId | undefined {
  if (action.verb === 'offline') return 'cpuset.escape-on-offline';
  if (action.verb !== 'execve') return undefined;
  if (action.task !== task) return 'cpuset.escape-on-offline';
  if (!isDeadline(saw, task)) return 'execve.walk';
  return action.during ? 'deadline.concurrent-offline' : 'deadline.skips-narrowing';
}

/** @param isWhole Whether the mask's very value is in question, and not only that the decision is made. */
export function groundsOfMask(
  action: Action,
  saw: Observation,
  task: string,
  isWhole = true,
): Grounds | undefined {
  const rule = lookUp(saw.rules, task) ?? '';
  let clause = CLAUSE_OF_RULE.get(rule);
  // The document does not say where a walk ends that finds no capable CPU.
  if (clause === 'execve.walk')
    clause = isWhole && !isCapable(saw, '/') ? undefined : clauseOfWalk(action, saw, task);
  if (clause === 'setaffinity.filter' && !(isWhole ? isFiltered(saw, task) : lookUp(saw.bits, task) === 32))
    return undefined;
  if (clause?.startsWith('execve.restore') && 'fault' in action) return undefined;
  return clause && { clause, rule };
}

function clauseOfErrno(action: Action, saw: Observation): ClauseId | undefined {
  const hasOptIn = saw.sysfs?.aarch32_el0 !== null;
  const hasCapable = Boolean(saw.sysfs?.aarch32_el0);
  switch (action.verb) {
    case 'execve':
      if (action.bits === 64) return 'execve.restore-may-fail';
      if (!hasOptIn) return 'boot.execve-refused';
      if (!hasCapable) return undefined;
      return isDeadline(saw, action.task) ? 'deadline.execve-refused' : 'boot.opt-in';
    case 'personality':
      return hasOptIn ? (hasCapable ? 'boot.opt-in' : undefined) : 'boot.personality-refused';
    case 'sched_setaffinity':
      return isFiltered(saw, action.task) && !isDeadline(saw, action.task) ? 'setaffinity.filter' : undefined;
    case 'sched_setattr': {
      const isInDefaultDomain = Object.keys(saw.cpusets ?? {}).length === 1;
      const isRefused = saw.errno === 'EPERM' && lookUp(saw.bits, action.task) === 32;
      return isRefused && isInDefaultDomain && hasOptIn ? 'deadline.admission-refused' : undefined;
    }
    case 'online':
      return hasOptIn ? 'boot.opt-in' : 'boot.late-cpu-refused';
    case 'offline':
      return saw.errno === 'EPERM' ? 'hotplug.first-cpu-pinned' : undefined;
    case 'suspend':
      return hasCapable ? 'hotplug.suspend' : undefined;
    case 'kvm_run':
      return hasCapable && saw.sysfs?.aarch32_el0 !== saw.sysfs?.online ? 'kvm.fail-entry' : undefined;
    default:
      return undefined;
  }
}

function clauseOf([key, name = '']: ObservationPath, action: Action, saw: Observation): ClauseId | undefined {
  switch (key) {
    case 'errno':
    case 'exit_reason':
      return clauseOfErrno(action, saw);
    case 'splat':
      return action.verb === 'suspend' ? clauseOfErrno(action, saw) : undefined;
    case 'sysfs':
      if (name !== 'aarch32_el0') return undefined;
      return saw.sysfs?.aarch32_el0 === null ? 'sysfs.absent' : 'sysfs.lists';
    case 'cpusets':
      return action.verb === 'execve' && !action.during ? 'cpuset.unchanged' : undefined;
    case 'override_warning':
      return 'during' in action && isDeadline(saw, action.task) ? 'deadline.concurrent-offline' : undefined;
    case 'guest_aarch32':
      return saw.guest_aarch32 === false && saw.sysfs?.aarch32_el0 ? 'kvm.not-advertised' : undefined;
    case 'bits':
    case 'policy':
    case 'hwcaps':
    case 'attached':
      return lookUp(saw.bits, name) === 32 && action.verb !== 'offline' ? 'compat.same-otherwise' : undefined;
    case 'affinity':
      return undefined;
  }
}

/** @param saw What `reference` saw after the action. A splat stands for a crash too. */
export function groundsOf(path: ObservationPath, action: Action, saw: Observation): Grounds | undefined {
  if (path[0] === 'affinity') return groundsOfMask(action, saw, path[1] ?? '');
  if (path[0] === 'splat' && 'task' in action) return groundsOfMask(action, saw, action.task, false);
  const clause = clauseOf(path, action, saw);
  return clause && { clause };
}
