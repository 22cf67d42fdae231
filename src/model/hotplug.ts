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
    if (online.size === 1) return 0;
    for (const cpu of [...online.minus(lowest(online))].reverse()) {
      if (this.#scheduler.admission.mayFreeze?.(cpu) === false) {
        // Suspend to RAM then fails, and hibernation, by which a real kernel is tested, hides the error.
        this.#scheduler.journal.skip =
          'the model does not cover a suspend that deadline bandwidth cuts short';
      }
      this.#processors.takeDown(cpu);
      this.#scheduler.rebuildDomains([this.#processors.online.minus(isolated)]);
    }
    this.#scheduler.wake(this.#scheduler.init);
    this.#processors.online = online;
    this.#scheduler.rebuildDomains([online.minus(isolated)]);
    this.#scheduler.wake(this.#scheduler.init);
    this.#hierarchy.followHotplug();
    return 0;
  }
}
