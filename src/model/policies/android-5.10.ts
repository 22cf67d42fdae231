import { grant, lastResort, overwriteMask, RULES } from './common.js';
import type { Policy } from './policy.js';
import { threeSteps } from './reference.js';

/** Android's 5.10, which has the feature from before the document: it saves no mask. */
export const android510Policy: Policy = {
  name: 'android-5.10',
  edition: '5.15',
  machine: { linux: 'android-5.10', skipUnrepeatable: true },

  /** force_compatible_cpus_allowed_ptr() */
  execve32(task, system) {
    // Unlike the document: a deadline task is narrowed too.
    threeSteps(task, system, { narrow: true });
    task.saved = undefined;
  },

  /** arch_setup_new_exec() */
  execve64(task) {
    task.keepMask('unchanged: a 64-bit execve restores nothing');
  },

  /** sched_setaffinity() */
  request(task, system, cpus) {
    return grant(task, system, cpus.and(task.walkCpusets()), RULES.requested);
  },

  /** update_tasks_cpumask() offers a task all the CPUs of its cpuset, and set_cpus_allowed_ptr() takes all or none. */
  cpusetChanged(task, system, change) {
    if (change.from || task.cpuset.effective.isSubsetOf(task.usable)) overwriteMask(task, system, change);
    else task.keepMask('unchanged: its cpuset has a 64-bit-only CPU');
  },

  noCpuLeft: lastResort,
};
