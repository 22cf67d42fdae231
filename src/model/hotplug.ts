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
    this.#scheduler.admission.cpuCameUp(cpu);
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
    return 0;
  }

  /**
   * freeze_secondary_cpus(): cpusets and frozen tasks never notice. Init asked for it, so it alone must run on the
   * one CPU that is left.
   */
  suspend(): Errno {
    const { online } = this.#processors;
    const primary = lowest(online);
    if (primary.equals(online)) return 0;
    this.#processors.online = primary;
    this.#scheduler.rebuildDomains([primary]);
    this.#scheduler.wake(this.#scheduler.init);
    this.#processors.online = online;
    this.#scheduler.rebuildDomains([online]);
    this.#scheduler.wake(this.#scheduler.init);
    this.#hierarchy.followHotplug();
    return 0;
  }
}
