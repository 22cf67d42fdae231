import { KernelCrash } from '../engine/engine-error.js';
import type { Machine, Skip } from '../engine/engine.js';
import type { Observation } from '../scenario/observation.js';
import type { CgroupVersion } from '../scenario/topology.js';
import type { Action } from '../scenario/verbs.js';
import { Hierarchy } from './cpusets/hierarchy.js';
import { Hotplug } from './hotplug.js';
import { Observer } from './observer.js';
import type { Policy } from './policies/policy.js';
import type { Release } from './releases.js';
import { Scheduler } from './sched/scheduler.js';
import { type BootOptions, skipFor } from './state/boot-options.js';
import type { Errno } from './state/errno.js';
import type { Processors } from './state/processors.js';
import { TaskCalls } from './task-calls.js';
import { type VcpuOutcome, Vcpus } from './vcpus.js';

/** Hands each action to the part of the simulated machine that it concerns. */
export class ModelMachine implements Machine {
  readonly #processors: Processors;
  readonly #release: Release;
  readonly #skipsDoubts: boolean;
  readonly #scheduler: Scheduler;
  readonly #hierarchy: Hierarchy;
  readonly #hotplug: Hotplug;
  readonly #calls: TaskCalls;
  readonly #vcpus: Vcpus;
  readonly #observer: Observer;

  constructor(
    processors: Processors,
    cgroup: CgroupVersion,
    policy: Policy,
    release: Release,
    private readonly unmodelledVerbs: BootOptions['unmodelledVerbs'],
  ) {
    this.#processors = processors;
    this.#release = release;
    this.#skipsDoubts = policy.machine?.skipUnrepeatable ?? policy.machine?.linux !== undefined;
    this.#scheduler = new Scheduler(processors, cgroup, policy, release.Admission);
    this.#hierarchy = new Hierarchy(cgroup, release.CpusetRules, this.#scheduler);
    this.#hotplug = new Hotplug(this.#scheduler, this.#hierarchy, release.keepsHousekeepingCpu);
    this.#vcpus = new Vcpus(processors, release.fixesGuestFeatures);
    this.#observer = new Observer(this.#scheduler, this.#hierarchy);
    this.#calls = new TaskCalls(
      this.#scheduler,
      this.#hierarchy,
      this.#hotplug,
      this.#observer,
      release.checksDeadlineExecve,
    );
    this.#scheduler.startInit();
  }

  apply(action: Action): Observation | Skip {
    const unmodelled = this.unmodelledVerbs.get(action.verb);
    if (unmodelled) return skipFor(unmodelled);
    const { journal } = this.#scheduler;
    const reasonToSkip = (): string | undefined =>
      journal.skip ?? (this.#skipsDoubts ? journal.doubt : undefined);
    journal.startEvent();
    try {
      const observation = this.#observe(this.#perform(action));
      const skip = reasonToSkip();
      return skip === undefined ? observation : { skip };
    } catch (error) {
      // A crash that follows from a guess is a guess too.
      const skip = error instanceof KernelCrash ? reasonToSkip() : undefined;
      if (skip === undefined) throw error;
      return { skip };
    }
  }

  #observe(outcome: Errno | VcpuOutcome): Observation {
    return typeof outcome === 'object'
      ? Object.assign(this.#observer.observe(outcome.errno), outcome)
      : this.#observer.observe(outcome);
  }

  #perform(action: Action): Errno | VcpuOutcome {
    switch (action.verb) {
      case 'observe':
        return 0;
      case 'spawn':
        return this.#scheduler.fork(this.#scheduler.init, action.task);

      case 'sysctl':
        return this.#setRuntime(action['kernel.sched_rt_runtime_us']);
      case 'cpuset':
        this.#observer.cpusetsChanged();
        return this.#hierarchy.write(action);
      case 'offline':
      case 'online':
        if (!this.#hasSysfsFolder(action.cpu)) return 'ENOENT';
        this.#observer.cpusChanged();
        return this.#hotplug[action.verb](action.cpu);
      case 'suspend':
        this.#observer.cpusetsChanged();
        return this.#hotplug.suspend();
      case 'kvm_vcpu_init':
        return this.#vcpus.init(action.vcpu, action.vm);
      case 'kvm_bad_init':
        return 'ENOENT';
      case 'kvm_run':
        return this.#vcpus.run(action.vcpu, action.bits);
      case 'kvm_set_mode':
        return this.#vcpus.setMode(action.vcpu, action.bits);
      default:
        return this.#calls.perform(action);
    }
  }

  #hasSysfsFolder(cpu: number): boolean {
    const { possible, barred } = this.#processors;
    return possible.has(cpu) && (this.#release.barredCpus === 'listed' || !barred.has(cpu));
  }

  #setRuntime(runtimeUs: number): Errno {
    const errno = this.#scheduler.admission.setRuntime(runtimeUs);
    if (this.#release.sysctlRebuildsDomains) this.#hierarchy.rebuildDomains();
    return errno;
  }
}
