// Tells what somebody else has done under a scenario from what its event did. CPUs have the device's numbers here.
import { CpuSet } from '../cpus/cpu-set.js';
import { sleeps } from '../kernel/runtime/steps.js';
import type { Observation } from '../scenario/observation.js';
import type { CgroupVersion } from '../scenario/topology.js';
import { type Action, argumentsOf, namesCpuset } from '../scenario/verbs.js';
import { lookUp } from '../support/dictionary.js';
import type { Traces } from './traces.js';

export class Meddling extends Error {
  /** @param mayBeKernels A faulty kernel could have done the same. It then does so every time. */
  constructor(
    message: string,
    readonly mayBeKernels = false,
  ) {
    super(message);
  }
}

interface Change {
  readonly action: Action;
  readonly before: Observation;
  readonly saw: Observation;
  readonly traces: Traces;
  readonly cgroup: CgroupVersion;
}

function ofCpus({ action, before, saw, traces }: Change): Meddling | undefined {
  const [was, is] = [CpuSet.parse(before.sysfs?.online ?? ''), CpuSet.parse(saw.sysfs?.online ?? '')];
  const isSuspend = sleeps(action.verb);
  let changed = was
    .minus(is)
    .or(is.minus(was))
    .or(isSuspend ? CpuSet.EMPTY : traces.cycled);
  if ('cpu' in action) {
    // The runtime has read back what the event itself did.
    const isUndone = saw.errno === 0 && is.has(action.cpu) !== (action.verb === 'online');
    changed = isUndone ? changed.with(action.cpu) : changed.without(action.cpu);
  }
  return changed.isEmpty ? undefined : new Meddling(`CPU ${changed.toString()} was hotplugged`, isSuspend);
}

/** Plain v1 strikes a CPU that goes down from the cpusets, and moves the tasks of one that is left empty. */
function struckBy({ action, saw, cgroup }: Change): number | undefined {
  return cgroup === 'v1' && action.verb === 'offline' && saw.errno === 0 ? action.cpu : undefined;
}

function ofCpusets(change: Change): Meddling | undefined {
  const { action, before, saw, traces } = change;
  if (traces.written !== undefined && !namesCpuset(action))
    return new Meddling(`the file ${traces.written} of a cpuset was written to`);
  const struck = struckBy(change);
  for (const path of Object.keys({ ...before.cpusets, ...saw.cpusets }).filter((each) => each !== '/')) {
    const written = 'path' in action && action.path === path ? action.cpus : undefined;
    const due = CpuSet.parse(written ?? lookUp(before.cpusets, path)?.cpus ?? '');
    if (written !== undefined && saw.errno !== 0) continue;
    if (lookUp(saw.cpusets, path)?.cpus !== (struck === undefined ? due : due.without(struck)).toString())
      return new Meddling(`the cpuset ${path} was changed`, written === undefined);
  }
  return undefined;
}

function ofTasks(change: Change): Meddling | undefined {
  const { action, before, saw } = change;
  const named = argumentsOf(action).flatMap(({ kind, value }) => (kind.is === 'task' ? [value] : []));
  const target = action.verb === 'attach' && saw.errno === 0 ? action.cpuset : undefined;
  const isLocal = action.verb === 'observe' || (named.length > 0 && !namesCpuset(action));
  for (const [task, was] of Object.entries(before.attached ?? {})) {
    const is = lookUp(saw.attached, task);
    const isAttached = target !== undefined && named.includes(task);
    const is32 =
      lookUp(before.bits, task) === 32 || ('bits' in action && action.bits === 32 && named.includes(task));
    if (saw.killed?.includes(task) && !is32) return new Meddling(`the 64-bit task ${task} was killed`, true);
    if (is === undefined) continue;
    if (is !== target && (isAttached || (is !== was && struckBy(change) === undefined)))
      return new Meddling(`${task} was moved to the cpuset ${is}`, !isAttached);
    if (isLocal && !named.includes(task) && lookUp(before.affinity, task) !== lookUp(saw.affinity, task))
      return new Meddling(`the affinity of ${task} was changed`, true);
  }
  return undefined;
}

export function meddlingIn(change: Change): Meddling | undefined {
  const { foreignWarning } = change.traces;
  if (foreignWarning !== undefined) return new Meddling(`another's warning is in the log: ${foreignWarning}`);
  const isInVain = change.saw.errno === 'ECANCELED';
  return (
    ofCpus(change) ??
    ofCpusets(change) ??
    ofTasks(change) ??
    (isInVain ? new Meddling('what an event had set was undone at once', true) : undefined)
  );
}
