import { CpuSet } from '../../src/cpus/cpu-set.js';
import { type Step, type StepName, stepsOf } from '../../src/kernel/runtime/steps.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { documentOf } from '../../src/scenario/locate.js';
import { OBSERVED, type ObservableShape } from '../../src/scenario/observation.js';
import type { Check, Event, Scenario } from '../../src/scenario/scenario.js';
import type { CgroupVersion } from '../../src/scenario/topology.js';
import { argumentsOf, namesCpuset } from '../../src/scenario/verbs.js';
import { isRecord } from '../../src/support/dictionary.js';
import { FITTING } from '../vary/fit.js';
import { defaultChecks } from '../verdict/matches.js';
import { BootedMachine } from './booted-machine.js';
import { identifiers } from './c-text.js';

/** The `WITH_` conditions of the C files that are not simply named for a function or call that the scenario uses. */
type Feature =
  | 'CASES'
  | 'CLONE_TASK'
  | 'CPUSETS'
  | 'MATCHERS'
  | 'NEIGHBOURS'
  | 'OUTCOMES'
  | 'PLAIN_V1'
  | 'ROOT_DOMAINS'
  | 'V1'
  | 'VERSIONED';

/** It is not simply to succeed with a clean log, or an assumption may skip it although it does not. */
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
  readonly vms: ReadonlyMap<string, string>;
  readonly checks: readonly Check[];
  readonly goingDown: CpuSet;

  constructor(
    readonly scenario: Scenario,
    readonly versions: readonly CgroupVersion[],
  ) {
    const { events, topology } = scenario;
    const named = (what: string): string[] =>
      events.flatMap(({ action }) =>
        argumentsOf(action).flatMap(({ kind, value }) => (kind.is === what ? [value as string] : [])),
      );
    this.machine = new BootedMachine(topology);
    this.tasks = identifiers('task', named('task'));
    this.vcpus = identifiers('vcpu_of', named('vcpu'));
    this.vms = identifiers('vm', named('label'));
    this.checks = events.flatMap(({ assume, expect }) => [...assume, ...expect]);
    const isDown = (up: Step[number]): boolean => typeof up === 'object' && 'value' in up && up.value === 0;
    this.goingDown = CpuSet.of(
      this.steps('hotplug').flatMap(([, cpu, up]) => (isDown(up) ? [cpu as number] : [])),
    );

    const cpusets =
      events.some(({ action }) => namesCpuset(action)) ||
      this.#observes(({ per, value }) => [per, value.is].includes('cpuset'));
    const v1 = versions.some((version) => version !== 'v2');
    const rootDomains =
      this.steps('set_partition').some(([, , value]) => value !== 'member') ||
      this.steps('set_balance').some(([, , value]) => value === '0');
    this.features = {
      CASES: versions.length > 1,
      CLONE_TASK: this.vms.size > 0,
      CPUSETS: cpusets,
      MATCHERS: this.checks.some(({ matcher }) => matcher === 'any' || isRecord(matcher)),
      NEIGHBOURS: (cpusets && v1) || !this.goingDown.isEmpty || rootDomains,
      OUTCOMES: events.some(hasOwnOutcome) || this.#observes(({ per }) => per === 'vcpu event'),
      PLAIN_V1: versions.includes('v1'),
      ROOT_DOMAINS: rootDomains,
      V1: v1,
      VERSIONED: v1 || (cpusets && !this.#suitsAnyVersion()),
    };
  }

  steps<N extends StepName>(...names: N[]): Extract<Step, readonly [N, ...unknown[]]>[] {
    return this.scenario.events
      .flatMap(({ action }) => stepsOf(action))
      .filter((step): step is Extract<Step, readonly [N, ...unknown[]]> => names.includes(step[0] as N));
  }

  /** Whether a task is told to make this call, and with this value if one is given. */
  calls(wanted: string, value?: number): boolean {
    return this.steps('call', 'call_about').some(
      ([, , call, given]) => call === wanted && (value === undefined || given === value),
    );
  }

  #observes(isMeant: (shape: ObservableShape) => boolean): boolean {
    return this.checks.some(({ path: [key] }) => isMeant(OBSERVED[key]));
  }

  /**
   * It names no cgroup version, and does nothing in which the versions differ: its cpusets are children of the root
   * that always have online CPUs. So it can be played on a phone, whose cpusets are under v1.
   */
  #suitsAnyVersion(): boolean {
    const [made, filled] = [this.steps('find_or_make_cpuset'), this.steps('set_cpus')];
    const { origin, events } = this.scenario;
    return (
      !documentOf(origin).hasIn(['topology', 'cgroup']) &&
      !events.some(({ action, added }) => 'cpu' in action && added !== FITTING) &&
      this.steps('freeze_and_thaw', 'set_partition', 'set_balance', 'fork_into').length === 0 &&
      !this.calls('SET_POLICY') &&
      !this.#observes(({ per }) => per === 'cpuset') &&
      !this.machine.isolates &&
      made.length === filled.length &&
      filled.every(
        ([, path, cpus]) =>
          path !== '/' &&
          parentPath(path) === '/' &&
          cpus &&
          CpuSet.parse(cpus).isSubsetOf(this.machine.online),
      ) &&
      !events.some((event) => namesCpuset(event.action) && hasOwnOutcome(event))
    );
  }
}
