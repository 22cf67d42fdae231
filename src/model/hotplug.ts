import type { CpuSet } from '../cpus/cpu-set.js';
import type { Hierarchy } from './cpusets/hierarchy.js';
import { lowest } from './sched/root-domains.js';
import type { Scheduler } from './sched/scheduler.js';
import type { Errno } from './state/errno.js';
import type { Processors } from './state/processors.js';

/** CPUs going down and coming up, and all that follows from it. */
export class Hotplug {
  readonly #processors: Processors;
  readonly #scheduler: Scheduler;
  readonly #hierarchy: Hierarchy;

  constructor(
    scheduler: Scheduler,
    hierarchy: Hierarchy,
    private readonly keepsHousekeepingCpu: boolean,
  ) {
    this.#processors = scheduler.processors;
    this.#scheduler = scheduler;
    this.#hierarchy = hierarchy;
  }

  online(cpu: number): Errno {
    if (this.#processors.online.has(cpu)) return 0;
    const errno = this.#processors.bringUp(cpu);
    if (errno) return errno;
    this.#scheduler.admission.cpuCameUp?.(cpu);
    this.#hierarchy.followHotplug();
    return 0;
  }

  /** @param forced Whether deadline tasks that need the CPU are overruled. */
  offline(cpu: number, forced = false): Errno {
    if (!this.#processors.online.has(cpu)) return 0;
    const errno = this.#processors.validateOffline(cpu, this.keepsHousekeepingCpu);
    if (errno) return errno;
    if (!forced && !this.#scheduler.admission.mayLose(cpu)) return 'EBUSY';
    this.#processors.takeDown(cpu);
    // balance_push() finds a CPU for a runnable task before the cpusets have caught up.
    for (const { name, spins, cpuset, runnable } of this.#scheduler.tasks.values())
      if (spins && cpuset.parent && runnable.isEmpty)
        this.#scheduler.journal.doubt = `${name} may be running as it loses its last CPU`;
    this.#hierarchy.followHotplug();
    if (cpu !== this.#processors.timekeeper) return 0;
    // tick_nohz_cpu_down() refuses only once the cpusets have lost the CPU.
    this.online(cpu);
    return 'EBUSY';
  }

  /**
   * freeze_secondary_cpus(): cpusets and frozen tasks never notice. The CPUs go down from the highest, and the first
   * that cannot ends the suspend. Init asked for it, so it alone must run on the CPUs that are left.
   */
  suspend(): Errno {
    const { online, isolated } = this.#processors;
    for (const cpu of [...online.minus(lowest(online))].reverse()) {
      if (this.#scheduler.admission.mayFreeze?.(cpu) === false) break;
      this.#processors.takeDown(cpu);
      this.#scheduler.rebuildDomains([this.#processors.online.minus(isolated)]);
    }
    const left = this.#processors.online;
    if (!left.equals(online)) this.#thaw(online);
    return left.size === 1 ? 0 : 'EBUSY';
  }

  /** thaw_secondary_cpus() */
  #thaw(online: CpuSet): void {
    this.#scheduler.wake(this.#scheduler.init);
    this.#processors.online = online;
    this.#scheduler.rebuildDomains([online.minus(this.#processors.isolated)]);
    this.#scheduler.wake(this.#scheduler.init);
    this.#hierarchy.followHotplug();
  }
}
