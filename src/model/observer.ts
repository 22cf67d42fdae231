import { HWCAPS } from '../scenario/hwcaps.js';
import type { Observable, Observation } from '../scenario/observation.js';
import { lookUp, put } from '../support/dictionary.js';
import type { Hierarchy } from './cpusets/hierarchy.js';
import type { Scheduler } from './sched/scheduler.js';
import type { Errno } from './state/errno.js';
import type { Task } from './state/task.js';
import type { VcpuOutcome } from './vcpus.js';

type Part<K extends keyof Observation> = NonNullable<Observation[K]>;

type OfTasks = { [K in 'affinity' | 'bits' | 'policy' | 'attached' | 'hwcaps']: Part<K> };

/** All that can be observed after any event, so that the compiler asks for each observation that the format gains. */
type OfEveryEvent = Required<Pick<Observation, Exclude<Observable, Exclude<keyof VcpuOutcome, 'errno'>>>>;

/** Makes observations. Each shares with the last one the parts that are the same, and none is ever altered. */
export class Observer {
  readonly #scheduler: Scheduler;
  readonly #hierarchy: Hierarchy;
  #ofTasks: OfTasks = { affinity: {}, bits: {}, policy: {}, attached: {}, hwcaps: {} };
  #sysfs: Part<'sysfs'> | undefined;
  #cpusets: Part<'cpusets'> | undefined;

  constructor(scheduler: Scheduler, hierarchy: Hierarchy) {
    this.#scheduler = scheduler;
    this.#hierarchy = hierarchy;
  }

  cpusetsChanged(): void {
    this.#cpusets = undefined;
  }

  cpusChanged(): void {
    this.#sysfs = this.#cpusets = undefined;
  }

  taskExited(name: string): void {
    const parts = Object.entries(this.#ofTasks).map(([key, part]) => [key, without<unknown>(part, name)]);
    this.#ofTasks = Object.fromEntries(parts) as OfTasks;
  }

  observe(errno: Errno): Observation {
    this.#look(this.#scheduler.wakeAll());
    const { overridden, warnings, rules } = this.#scheduler.journal;
    const observation: OfEveryEvent & { rules?: Part<'rules'>; log?: Part<'log'> } = {
      errno,
      ...this.#ofTasks,
      hwcaps_lost: false,
      // A simulated task runs wherever it may.
      ran_on: this.#ofTasks.affinity,
      sysfs: (this.#sysfs ??= this.#readSysfs()),
      cpusets: (this.#cpusets ??= this.#readCpusets()),
      override_warning: overridden,
      splat: warnings !== undefined,
    };
    if (rules) observation.rules = rules;
    if (warnings) observation.log = warnings;
    return observation;
  }

  #look(tasks: readonly Task[]): void {
    const { online } = this.#scheduler.processors;
    const shown = this.#ofTasks;
    const now = { ...shown };
    for (const { name, mask, bits, policy, cpuset } of tasks) {
      if (name === undefined) continue;
      now.affinity = amend(now.affinity, shown.affinity, name, mask.and(online).toString());
      now.bits = amend(now.bits, shown.bits, name, bits);
      now.policy = amend(now.policy, shown.policy, name, policy);
      now.attached = amend(now.attached, shown.attached, name, cpuset.path);
      if (bits === 32) now.hwcaps = amend<readonly string[]>(now.hwcaps, shown.hwcaps, name, HWCAPS);
      else if (Object.hasOwn(now.hwcaps, name)) now.hwcaps = without(now.hwcaps, name);
    }
    this.#ofTasks = now;
  }

  #readSysfs(): Part<'sysfs'> {
    const { optedIn, aarch32, online, possible } = this.#scheduler.processors;
    return {
      aarch32_el0: optedIn ? aarch32.toString() : null,
      online: online.toString(),
      offline: possible.minus(online).toString(),
      possible: possible.toString(),
    };
  }

  #readCpusets(): Part<'cpusets'> {
    const { byPath, cgroup } = this.#hierarchy;
    const cpusets: Record<string, Part<'cpusets'>[string]> = {};
    for (const { path, parent, written, effective } of byPath.values()) {
      cpusets[path] = {
        cpus: !parent && cgroup === 'v2' ? null : written.toString(),
        effective: effective.toString(),
      };
    }
    return cpusets;
  }
}

/** Sets a value in `record`, or in a copy if it is still the one that was `shown`. */
function amend<T>(record: Record<string, T>, shown: object, key: string, value: T): Record<string, T> {
  if (lookUp(record, key) === value) return record;
  const amended = record === shown ? { ...record } : record;
  put(amended, key, value);
  return amended;
}

function without<T>(record: Record<string, T>, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
}
