// What is not to be played on a device: what it cannot show, and what may take it down.
import { CpuSet } from '../cpus/cpu-set.js';
import { KernelCrash } from '../engine/engine-error.js';
import { isSkip, type Machine } from '../engine/engine.js';
import { sleeps } from '../kernel/runtime/steps.js';
import { modelEngine } from '../model/model-engine.js';
import { type Release, RELEASES } from '../model/releases.js';
import { seriesOf } from '../scenario/editions.js';
import type { Observation } from '../scenario/observation.js';
import { renameAction } from '../scenario/rename.js';
import { OPT_IN, type Topology } from '../scenario/topology.js';
import { type Action, asksForRootDomain, namesCpuset } from '../scenario/verbs.js';
import type { Survey } from './survey.js';

/** The model of this release, or else those of the nearest on either side. */
export function modelsAround(release: string): Release[] {
  const names = Object.keys(RELEASES).sort((a, b) => seriesOf(a) - seriesOf(b));
  const nearest = [
    names.findLast((name) => seriesOf(name) <= seriesOf(release)),
    names.find((name) => seriesOf(name) >= seriesOf(release)),
  ];
  return [...new Set(nearest)].flatMap((name) => RELEASES[name ?? ''] ?? []);
}

/** Follows one scenario, an event ahead of the device. */
export class Foresight {
  /** Each release's model plays the scenario as it is written, and as it is fitted. */
  readonly #models: { name: string; machine: Machine; isFitted: boolean }[] = [];
  #hasSetRuntime = false;

  constructor(
    private readonly device: Survey,
    private readonly topology: Topology,
    private readonly places: readonly number[],
    private readonly isRisky: boolean,
  ) {
    const fitted = { ...device.topology, cmdline: device.optedIn ? OPT_IN : '' };
    for (const { policy, capabilities } of isRisky ? [] : modelsAround(device.release)) {
      // A crash that the model only thinks likely is reason enough.
      const model = modelEngine({ ...policy, machine: { ...policy.machine, skipUnrepeatable: false } });
      const cgroup = capabilities.cgroups.includes(fitted.cgroup) ? fitted.cgroup : 'v2';
      for (const [isFitted, each] of [
        [false, topology],
        [true, fitted],
      ] as const) {
        const machine = model.boot({ ...each, cgroup }) as Machine;
        if (isSkip(machine)) continue;
        for (const cpu of isFitted ? CpuSet.range(0, each.cpus - 1).minus(CpuSet.of(places)) : [])
          void machine.apply({ verb: 'offline', cpu });
        this.#models.push({ name: policy.name, machine, isFitted });
      }
    }
  }

  /** Why the next event is not to be played, if it is not. */
  objection(action: Action): string | undefined {
    this.#hasSetRuntime ||= action.verb === 'sysctl';
    const obstacle = this.#obstacle(action);
    if (obstacle !== undefined || this.isRisky) return obstacle;
    const risk = sleeps(action.verb) ? 'suspends the device' : this.#crash(action);
    return risk && `${risk}; --risky plays it`;
  }

  #obstacle(action: Action): string | undefined {
    const { topology, stuck, balanced, exclusive, admitsPlainly } = this.device;
    const place = 'cpu' in action ? this.places[action.cpu] : undefined;
    if (place !== undefined && stuck.has(place))
      return `needs hotplug of the device's CPU ${place}, which has none`;
    if ('policy' in action && action.policy === 'SCHED_DEADLINE' && !admitsPlainly && !this.#hasSetRuntime)
      return 'needs one root domain with deadline admission control, and the device is set otherwise';
    if (!namesCpuset(action)) return undefined;
    if (this.topology.cgroup !== topology.cgroup)
      return `needs cgroup ${this.topology.cgroup} cpusets, and the device has ${topology.cgroup}`;
    if (exclusive !== undefined)
      return `needs CPUs that may be exclusive to the device's cpuset ${exclusive}`;
    return asksForRootDomain(action) && balanced !== undefined
      ? `needs the root domains to itself, and the device's cpuset ${balanced} has CPUs`
      : undefined;
  }

  #crash(action: Action): string | undefined {
    const fitted = renameAction(action, { cpu: (cpu) => this.places[cpu] }) ?? action;
    for (const { name, machine, isFitted } of this.#models) {
      try {
        const { splat } = machine.apply(isFitted ? fitted : action) as Observation;
        if (splat && this.device.panicsOnWarning)
          return `is known to make ${name} warn, and the device has panic_on_warn`;
      } catch (error) {
        if (!(error instanceof KernelCrash)) throw error;
        return `is known to crash ${name}, in ${error.crash.function}`;
      }
    }
    return undefined;
  }
}
