import { NEWEST_EDITION } from '../../scenario/editions.js';
import { grant, lastResort, overwriteMask, RULES } from './common.js';
import type { Policy, PolicySystem, PolicyTask } from './policy.js';

/** The document, and Linux 6.1 where the document is silent. */
export const referencePolicy: Policy = {
  name: 'reference',
  edition: NEWEST_EDITION,

  execve32(task, system) {
    if (!system.asymmetric && (task.deadline || system.outOfMemory)) {
      // Where all CPUs are alike, nothing may override the mask. It loses only CPUs that have never been up.
      task.setMask(task.mask.and(system.aarch32), 'unchanged: all CPUs are alike');
    } else {
      // Step 1 is not for deadline tasks.
      threeSteps(task, system, { narrow: !task.deadline });
    }
  },

  execve64(task, system) {
    // The saved mask is spent, whether or not the cpuset and the deadline policy let it come back.
    const { saved } = task;
    task.saved = undefined;
    if (!saved) return task.keepMask(RULES.nothingSaved);
    const errno = grant(task, system, saved.and(task.walkCpusets()), RULES.restored);
    if (errno) task.keepMask(RULES.notRestored);
  },

  request(task, system, cpus) {
    // For a 32-bit task only capable CPUs count. Success drops the saved mask.
    const errno = grant(task, system, cpus.and(task.walkCpusets()), RULES.requested);
    if (!errno) task.saved = undefined;
    return errno;
  },

  cpusetChanged: overwriteMask,

  noCpuLeft(task, system) {
    // A 32-bit task whose cpuset has no capable CPU left online gets step 2.
    if (task.bits === 32 && !task.cpuset.effective.intersects(task.usable)) {
      task.setMask(task.walkCpusets(), RULES.walked);
    } else {
      lastResort(task, system);
    }
  },
};

/** How the document finds a mask for a task that starts a 32-bit program. */
export function threeSteps(task: PolicyTask, system: PolicySystem, { narrow }: { narrow: boolean }): void {
  // Step 1: keep the capable CPUs of the mask, and save the old one unless an earlier execve has.
  const { mask } = task;
  if (narrow && !system.outOfMemory && task.setMask(mask.and(system.aarch32), RULES.narrowed)) {
    task.saved ??= mask;
    return;
  }
  // Step 2: walk up the cpusets. Step 3: with no memory for that, take every capable CPU. Neither saves a mask.
  system.logOverride();
  if (system.outOfMemory) task.setMask(system.aarch32, RULES.outOfMemory);
  else task.setMask(task.walkCpusets(), RULES.walked);
}
