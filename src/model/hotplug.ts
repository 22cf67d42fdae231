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

  constructor(scheduler: Scheduler, hierarchy: Hierarchy) {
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
    const errno = this.#processors.validateOffline(cpu);
    if (errno) return errno;
    if (!forced && !this.#scheduler.admission.mayLose(cpu)) return 'EBUSY';
    this.#processors.takeDown(cpu);
    this.#hierarchy.followHotplug();
    if (cpu !== this.#processors.timekeeper) return 0;
    // tick_nohz_cpu_down() refuses only once the cpusets have lost the CPU.
    this.online(cpu);
    return 'EBUSY';
  }

  /**
   * freeze_secondary_cpus(): cpusets and frozen tasks never notice. Init asked for it, so it alone must run on the
   * one CPU that is left.
   */
  suspend(): Errno {
    const { online, isolated } = this.#processors;
    const secondaries = [...online.minus(lowest(online))].reverse();
    let errno: Errno = 0;
    for (const cpu of secondaries) {
      if (this.#scheduler.admission.mayFreeze?.(cpu) === false) errno = 'EBUSY';
      if (errno) break;
      this.#processors.takeDown(cpu);
      this.#scheduler.rebuildDomains([this.#processors.online.minus(isolated)]);
    }
    if (this.#processors.online.equals(online)) return errno;
    this.#scheduler.wake(this.#scheduler.init);
    this.#processors.online = online;
    this.#scheduler.rebuildDomains([online.minus(isolated)]);
    this.#scheduler.wake(this.#scheduler.init);
    this.#hierarchy.followHotplug();
    return errno;
  }
}
