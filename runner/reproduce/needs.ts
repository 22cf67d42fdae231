import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { documentOf } from '../../src/scenario/locate.js';
import type { Check, Event, Scenario } from '../../src/scenario/scenario.js';
import type { CgroupVersion } from '../../src/scenario/topology.js';
import type { Action, Verb } from '../../src/scenario/verbs.js';
import { taskStartedBy } from '../../src/scenario/verbs.js';
import { isRecord } from '../../src/support/dictionary.js';
import { defaultChecks } from '../verdict/matches.js';
import { BootedMachine } from './booted-machine.js';
import { identifiers } from './c-text.js';

/** The `WITH_` conditions of the files under c/. */
export type Feature =
  | 'BY'
  | 'CASES'
  | 'CPUSETS'
  | 'DEADLINE'
  | 'EXECVE'
  | 'FORK'
  | 'HOTPLUG'
  | 'KVM'
  | 'HWCAPS'
  | 'MATCHERS'
  | 'NEIGHBOURS'
  | 'NESTING'
  | 'OFFLINE'
  | 'OUTCOMES'
  | 'OVERRIDE_WARNING'
  | 'PERSONALITY'
  | 'PLAIN_V1'
  | 'ROOT_DOMAINS'
  | 'SETTLE'
  | 'SUSPEND'
  | 'THREADS'
  | 'UNIFORMITY_PROBE'
  | 'V1'
  | 'VERSIONED';

const checksOf = ({ assume, expect }: Event): Check[] => [...assume, ...expect];

/** It is not simply to succeed and log no splat, or an assumption may skip it although it does not. */
export function hasOwnOutcome(event: Event): boolean {
  return event.assume.length > 0 || defaultChecks(event).length < 2;
}

/** What a scenario asks of its program. */
export class Needs {
  readonly features: Readonly<Record<Feature, boolean>>;
  readonly machine: BootedMachine;
  /** Identifiers, by name. */
  readonly tasks: ReadonlyMap<string, string>;
  readonly vcpus: ReadonlyMap<string, string>;
  readonly offlined: CpuSet;

  constructor(
    readonly scenario: Scenario,
    readonly versions: readonly CgroupVersion[],
  ) {
    const born = scenario.events.flatMap(({ action }) => taskStartedBy(action) ?? []);
    const vcpus = this.actions('kvm_vcpu_init').map(({ vcpu }) => vcpu);
    this.machine = new BootedMachine(scenario.topology);
    this.tasks = identifiers('task', born);
    this.vcpus = identifiers('vcpu_of', vcpus);
    this.offlined = CpuSet.of(this.actions('offline').map(({ cpu }) => cpu));

    const checks = scenario.events.flatMap(checksOf);
    const cpusets = this.uses('cpuset', 'attach') || this.#checks('cpusets') || this.#checks('attached');
    const v1 = versions.some((version) => version !== 'v2');
    const versioned = v1 || (cpusets && !this.#suitsAnyVersion());
    this.features = {
      BY: scenario.events.some(({ action }) => 'by' in action),
      CASES: versions.length > 1,
      CPUSETS: cpusets,
      DEADLINE: this.uses('sched_setattr'),
      EXECVE: this.uses('execve'),
      FORK: this.uses('fork'),
      HOTPLUG: this.uses('offline', 'online', 'suspend'),
      HWCAPS: this.#checks('hwcaps'),
      KVM: vcpus.length > 0,
      MATCHERS: checks.some(({ matcher }) => matcher === 'any' || isRecord(matcher)),
      NEIGHBOURS: (cpusets && v1) || this.uses('offline') || this.#shapesRootDomains(),
      NESTING: this.actions('cpuset').some(({ path }) => path !== '/' && parentPath(path) !== '/'),
      OFFLINE: this.uses('offline'),
      OUTCOMES: scenario.events.some(hasOwnOutcome) || this.#checks('guest_aarch32'),
      OVERRIDE_WARNING: this.#checks('override_warning'),
      PERSONALITY: this.uses('personality'),
      PLAIN_V1: versions.includes('v1'),
      ROOT_DOMAINS: this.#shapesRootDomains(),
      SETTLE: this.uses('offline', 'suspend', 'sched_setattr'),
      SUSPEND: this.uses('suspend'),
      THREADS: this.uses('clone'),
      UNIFORMITY_PROBE: !this.machine.hasOptIn,
      V1: v1,
      VERSIONED: versioned,
    };
  }

  get entersCpusets(): boolean {
    const { CPUSETS, NEIGHBOURS, VERSIONED } = this.features;
    return CPUSETS || NEIGHBOURS || VERSIONED;
  }

  /** An event may name a task that has exited, or whose fork has failed. */
  get mayLoseTasks(): boolean {
    return (
      this.uses('exit', 'fork', 'clone') ||
      this.scenario.events.some((event) => event.action.verb === 'spawn' && hasOwnOutcome(event))
    );
  }

  actions<V extends Verb>(...verbs: V[]): Extract<Action, { verb: V }>[] {
    return this.scenario.events
      .map(({ action }) => action)
      .filter((action): action is Extract<Action, { verb: V }> => verbs.includes(action.verb as V));
  }

  uses(...verbs: Verb[]): boolean {
    return this.actions(...verbs).length > 0;
  }

  #checks(key: string): boolean {
    return this.scenario.events.flatMap(checksOf).some(({ path }) => path[0] === key);
  }

  #shapesRootDomains(): boolean {
    return this.actions('cpuset').some(
      (action) => action.partition === 'root' || action.sched_load_balance === false,
    );
  }

  /**
   * It names no cgroup version, and does nothing in which the versions differ: its cpusets are children of the root
   * that always have online CPUs. So it can be played on a phone, whose cpusets are under v1.
   */
  #suitsAnyVersion(): boolean {
    const isPlain = ({ action }: Event): boolean =>
      action.verb !== 'cpuset' ||
      (action.path !== '/' &&
        parentPath(action.path) === '/' &&
        Boolean(action.cpus) &&
        CpuSet.parse(action.cpus ?? '').isSubsetOf(this.machine.online) &&
        (action.partition ?? action.sched_load_balance) === undefined);
    const mayFail = (event: Event): boolean =>
      ['cpuset', 'attach'].includes(event.action.verb) && hasOwnOutcome(event);
    const { origin, events } = this.scenario;
    return (
      !documentOf(origin).hasIn(['topology', 'cgroup']) &&
      !this.uses('offline', 'online', 'suspend', 'sched_setattr') &&
      !this.#checks('cpusets') &&
      !this.machine.isolates &&
      events.every(isPlain) &&
      !events.some(mayFail)
    );
  }
}
