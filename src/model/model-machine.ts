import { CpuSet } from '../cpus/cpu-set.js';
import { KernelCrash } from '../engine/engine-error.js';
import type { Machine, Skip } from '../engine/engine.js';
import type { Observation } from '../scenario/observation.js';
import type { CgroupVersion } from '../scenario/topology.js';
import type { Action, ActionOf } from '../scenario/verbs.js';
import { Hierarchy } from './cpusets/hierarchy.js';
import { Hotplug } from './hotplug.js';
import { Observer } from './observer.js';
import type { Policy } from './policies/policy.js';
import type { Release } from './releases.js';
import { Scheduler } from './sched/scheduler.js';
import { type BootOptions, skipFor } from './state/boot-options.js';
import type { Errno } from './state/errno.js';
import type { Processors } from './state/processors.js';
import type { Task } from './state/task.js';
import { type VcpuOutcome, Vcpus } from './vcpus.js';

type TaskAction = Exclude<Extract<Action, { task: string }>, { verb: 'spawn' | 'exit' }>;

/** Hands each action to the part of the simulated machine that it concerns. */
export class ModelMachine implements Machine {
  readonly #processors: Processors;
  readonly #release: Release;
  readonly #skipsDoubts: boolean;
  readonly #scheduler: Scheduler;
  readonly #hierarchy: Hierarchy;
  readonly #hotplug: Hotplug;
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
      case 'exit':
        return this.#exit(action.task);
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
        return this.#vcpus.init(action.vcpu);
      case 'kvm_run':
        return this.#vcpus.run(action.vcpu, action.bits);
      default: {
        const task = this.#scheduler.tasks.get(action.task);
        const caller =
          'by' in action && action.by !== undefined ? this.#scheduler.tasks.get(action.by) : task;
        return task && caller ? this.#performOn(task, action, caller) : 'ESRCH';
      }
    }
  }

  #exit(name: string): Errno {
    this.#observer.taskExited(name);
    return this.#scheduler.exit(name);
  }

  #performOn(task: Task, action: TaskAction, caller: Task): Errno {
    switch (action.verb) {
      case 'fork':
        return this.#scheduler.fork(task, action.child);
      case 'clone':
        return this.#scheduler.fork(task, action.thread, true);
      case 'execve':
        return this.#execve(task, action);
      case 'personality':
        return action.persona === 'PER_LINUX32' && !this.#processors.runs32 ? 'EINVAL' : 0;
      case 'sched_setaffinity':
        return this.#scheduler.request(task, CpuSet.parse(action.cpus), caller);
      case 'sched_setattr':
        return this.#scheduler.setPolicy(task, action.policy === 'SCHED_DEADLINE');
      case 'attach':
        return this.#hierarchy.attach(task, action.cpuset);
    }
  }

  #execve(task: Task, { bits, fault, during }: ActionOf<'execve'>): Errno {
    const { runs32, confines32, aarch32 } = this.#processors;
    if (bits === 32) {
      if (!runs32) return 'ENOEXEC';
      const checks = confines32 && this.#release.checksDeadlineExecve;
      if (checks && !this.#scheduler.admission.allows(task, aarch32)) return 'ENOEXEC';
    }
    if (during) {
      this.#observer.cpusChanged();
      this.#hotplug.offline(during.offline, true);
      this.#scheduler.wake(task);
    }
    // de_thread()
    for (const { name } of task.threads) if (name !== undefined && name !== task.name) this.#exit(name);
    task.bits = bits;
    this.#scheduler.afterExecve(task, fault !== undefined);
    return 0;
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
