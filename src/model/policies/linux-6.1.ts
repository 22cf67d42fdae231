import type { CpuSet } from '../../cpus/cpu-set.js';
import { grant, lastResort, overwriteMask, RULES } from './common.js';
import type { Policy, PolicySystem, PolicyTask } from './policy.js';
import { threeSteps } from './reference.js';

/** Linux 6.1. `task.saved` is the mask from before a 32-bit execve. */
export const linux61Policy: Policy = {
  name: 'linux-6.1',
  edition: '5.15',
  machine: { linux: '6.1', skipUnrepeatable: true },

  /** force_compatible_cpus_allowed_ptr() */
  execve32(task, system) {
    // Unlike the document: a deadline task is narrowed too while admission control is off.
    const narrow = !(task.deadline && system.admissionControl);
    // Unlike the document: the mask is saved even if its capable CPUs are all offline, and step 2 follows.
    if (narrow && !system.outOfMemory && task.mask.intersects(system.aarch32)) task.saved ??= task.mask;
    threeSteps(task, system, { narrow });
  },

  /** relax_compatible_cpus_allowed_ptr() */
  execve64(task, system) {
    if (!task.saved) return task.keepMask(RULES.nothingSaved);
    if (!ask(task, system, task.saved, RULES.restored)) return;
    task.saved = undefined;
    task.keepMask(RULES.notRestored);
  },

  request(task, system, cpus) {
    return ask(task, system, cpus, RULES.requested);
  },

  cpusetChanged: overwriteMask,

  // Unlike the document: no walk, even when the last capable CPU of the cpuset has gone.
  noCpuLeft: lastResort,
};

/** __sched_setaffinity() */
function ask(task: PolicyTask, system: PolicySystem, cpus: CpuSet, rule: string): 0 | string {
  const before = task.mask;
  const errno = grant(task, system, cpus.and(task.walkCpusets()), rule);
  // Unlike the document: a success that changes nothing keeps the saved mask.
  if (!task.mask.equals(before)) task.saved = undefined;
  return errno;
}
