import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Policy, PolicyCpuset, PolicySystem, PolicyTask } from './policy.js';
import { userMaskDecisions } from './user-mask.js';

export const linux612Policy: Policy = {
  name: 'linux-6.12',
  edition: '5.15',
  machine: { linux: '6.12', skipUnrepeatable: true },
  ...userMaskDecisions(walk),
};

/** guarantee_online_cpus() does not stop at the root, although partitions can leave that with no capable CPU. */
function walk(task: PolicyTask, system: PolicySystem): CpuSet {
  const cpus = task.walkCpusets();
  let cpuset: PolicyCpuset | undefined = task.cpuset;
  while (cpuset && !cpuset.effective.intersects(cpus)) cpuset = cpuset.parent;
  return cpuset ? cpus : system.crash('guarantee_online_cpus');
}
