import type { CpuSet } from '../../cpus/cpu-set.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { PolicySystem } from '../policies/policy.js';
import type { Cpuset } from '../state/cpuset.js';
import type { Journal } from '../state/journal.js';
import type { Processors } from '../state/processors.js';
import type { Task } from '../state/task.js';
import type { Admission } from './admission.js';

/** As much of the machine as a policy may see. */
export class SystemView implements PolicySystem {
  outOfMemory = false;

  readonly #processors: Processors;
  readonly #root: Cpuset;
  readonly #admission: Admission;
  readonly #journal: Journal;

  constructor(
    readonly cgroup: CgroupVersion,
    processors: Processors,
    root: Cpuset,
    admission: Admission,
    journal: Journal,
  ) {
    this.#processors = processors;
    this.#root = root;
    this.#admission = admission;
    this.#journal = journal;
  }

  get possible(): CpuSet {
    return this.#processors.possible;
  }

  get online(): CpuSet {
    return this.#processors.online;
  }

  get aarch32(): CpuSet {
    return this.#processors.aarch32;
  }

  get asymmetric(): boolean {
    return this.#processors.asymmetric;
  }

  get isolated(): CpuSet {
    return this.#processors.isolated;
  }

  get partitioned(): CpuSet {
    return this.#root.subpartitionCpus;
  }

  get admissionControl(): boolean {
    return this.#admission.enabled;
  }

  deadlineAllows(task: Task, cpus: CpuSet): boolean {
    return this.#admission.allows(task, cpus);
  }

  logOverride(): void {
    this.#journal.overridden = true;
  }

  warn(message: string): void {
    this.#journal.warn(message);
  }

  skip(reason: string): void {
    this.#journal.skip = reason;
  }

  crash(kernelFunction: string): never {
    return this.#journal.crash(kernelFunction);
  }

  warnOnce(message: string): void {
    this.#journal.warnOnce(message);
  }
}
