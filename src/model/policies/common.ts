import type { CpuSet } from '../../cpus/cpu-set.js';
import type { CpusetChange, PolicySystem, PolicyTask } from './policy.js';

/** The rules that more than one policy names. */
export const RULES = {
  narrowed: 'step 1: narrowed to the capable CPUs',
  walked: 'step 2: the capable CPUs of the nearest cpuset that has any',
  outOfMemory: 'step 3: out of memory, so every capable CPU',
  restored: 'the saved mask, restored',
  notRestored: 'unchanged: the saved mask could not be restored',
  nothingSaved: 'unchanged: there is no saved mask',
  requested: 'as requested, within what its cpuset and its width allow',
  cpuset: 'the CPUs of its cpuset that it can use',
  cpusetUnusable: 'unchanged: its cpuset has no CPU that it can use',
} as const;

/** __sched_setaffinity(): gives a task a mask that it has asked for, if it passes the checks. */
export function grant(task: PolicyTask, system: PolicySystem, cpus: CpuSet, rule: string): 0 | string {
  if (system.outOfMemory) return 'ENOMEM';
  if (!system.deadlineAllows(task, cpus)) return 'EBUSY';
  return task.setMask(cpus, rule) ? 0 : 'EINVAL';
}

/** update_tasks_cpumask() and cpuset_attach_task(): the mask follows the cpuset, whatever the task had asked for. */
export function overwriteMask(task: PolicyTask, _system: PolicySystem, { from }: CpusetChange): void {
  if (!from) {
    const usable = task.cpuset.effective.and(task.usable);
    if (!task.setMask(usable, RULES.cpuset)) task.keepMask(RULES.cpusetUnusable);
  } else if (task.cpuset.parent) {
    task.setMask(task.walkCpusets(), 'attached: the CPUs that it can use of the nearest cpuset that has any');
  } else {
    task.setMask(task.usable, 'attached to the root: every CPU that it can use');
  }
}

/** select_fallback_rq(): what becomes of a task that has nowhere to run. It does not walk the cpusets. */
export function lastResort(task: PolicyTask, system: PolicySystem, anywhere = task.usable): void {
  const { cpus } = task.cpuset;
  const cpusetWillDo = system.cgroup !== 'v1' && cpus.isSubsetOf(task.usable);
  if (cpusetWillDo && task.setMask(cpus, "last resort: its cpuset's CPUs")) return;
  task.setMask(anywhere, 'last resort: every CPU that it can use');
}
