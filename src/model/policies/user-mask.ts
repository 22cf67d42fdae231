import type { CpuSet } from '../../cpus/cpu-set.js';
import { grant, lastResort, RULES } from './common.js';
import type { Policy, POLICY_DECISIONS, PolicySystem, PolicyTask } from './policy.js';

type Decisions = Pick<Policy, (typeof POLICY_DECISIONS)[number]>;

/**
 * What kernels decide since 6.2. `task.saved` is `user_cpus_ptr`: the last successful request, as it was asked. No
 * execve writes or spends it.
 *
 * @param walk The kernel's guarantee_online_cpus().
 */
export function userMaskDecisions(walk: (task: PolicyTask, system: PolicySystem) => CpuSet): Decisions {
  /** cpuset_cpus_allowed(): in the root cpuset this has offline CPUs, so a request for them takes effect later. */
  function allowedCpus(task: PolicyTask, system: PolicySystem): CpuSet {
    if (task.cpuset.parent) return walk(task, system);
    const unpartitioned = task.usable.minus(system.partitioned);
    return unpartitioned.intersects(system.online) ? unpartitioned : task.usable;
  }

  return {
    /** force_compatible_cpus_allowed_ptr() */
    execve32(task, system) {
      // Unlike the document: step 1 starts from the request and not from the mask, so it ignores the cpuset.
      const exempt = task.deadline && system.admissionControl;
      if (!exempt && !system.outOfMemory) {
        const rule = task.saved
          ? 'step 1: the capable CPUs of its last request'
          : 'step 1: no request, so every capable CPU';
        if (task.setMask((task.saved ?? system.possible).and(system.aarch32), rule)) return;
      }
      system.logOverride();
      const done = system.outOfMemory
        ? impose(task, system.aarch32, RULES.outOfMemory)
        : impose(task, allowedCpus(task, system), RULES.walked);
      if (!done) system.warn('a 32-bit execve could not override the affinity');
    },

    /** relax_compatible_cpus_allowed_ptr() */
    execve64(task, system) {
      // Unlike the document: every 64-bit execve applies the request again, and a failure is a WARNING.
      // With no request it asks for every CPU, which undoes `isolcpus=`, starting with init.
      const rule = task.saved
        ? 'its last request, applied again'
        : 'no request, so all that its cpuset allows';
      if (!grant(task, system, (task.saved ?? system.possible).and(allowedCpus(task, system)), rule)) return;
      task.keepMask('unchanged: its last request could not be applied again');
      system.warnOnce('a 64-bit execve could not restore the affinity');
    },

    /** sched_setaffinity() */
    request(task, system, cpus) {
      const errno = grant(task, system, cpus.and(allowedCpus(task, system)), RULES.requested);
      if (!errno) task.saved = cpus;
      return errno;
    },

    /** cpuset_attach_task() and cpuset_update_tasks_cpumask() */
    cpusetChanged(task, system, { from, atBirth }) {
      const { parent, effective } = task.cpuset;
      if (!atBirth && from?.effective.equals(effective))
        return task.keepMask('unchanged: both cpusets have the same CPUs');
      let cpus = task.usable.minus(system.partitioned);
      if (parent) cpus = from ? walk(task, system) : effective.and(task.usable);
      if (impose(task, cpus, RULES.cpuset)) return;
      task.keepMask(RULES.cpusetUnusable);
      if (from) system.warnOnce('attaching a task could not set its affinity');
    },

    /** select_fallback_rq() */
    noCpuLeft(task, system) {
      task.saved = undefined;
      lastResort(task, system);
    },
  };
}

/**
 * __set_cpus_allowed_ptr(): sets a mask that the task did not ask for, keeping to its request where the two meet.
 */
function impose(task: PolicyTask, cpus: CpuSet, rule: string): boolean {
  if (!task.saved?.intersects(cpus)) return task.setMask(cpus, rule);
  return task.setMask(cpus.and(task.saved), `${rule}, within its last request`);
}
