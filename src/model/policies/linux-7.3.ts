import { lastResort } from './common.js';
import type { Policy } from './policy.js';
import { userMaskDecisions } from './user-mask.js';

/** Linux 7.3: as 6.12, but its walk, guarantee_active_cpus(), stops at the root. */
export const linux73Policy: Policy = {
  name: 'linux-7.3',
  edition: '7.0',
  machine: { linux: '7.3', skipUnrepeatable: true },
  ...userMaskDecisions((task) => task.walkCpusets()),

  /** select_fallback_rq() and task_cpu_fallback_mask(), which keeps off isolated CPUs. */
  noCpuLeft(task, system) {
    task.saved = undefined;
    lastResort(task, system, task.usable.minus(system.isolated));
  },
};
