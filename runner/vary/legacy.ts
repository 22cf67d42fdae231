// Sound because the document holds under any cgroup version, and they agree on cpusets that lie within their parents and never change.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { Event } from '../../src/scenario/scenario.js';
import { argumentsOf } from '../../src/scenario/verbs.js';
import type { VariedScenario } from '../results/scenarios.js';
import { has, type Vary } from './edit.js';
import { Facts, isHotplug, succeeds } from './facts.js';
import { withoutWholeMachine } from './fit.js';

export const legacy: Vary = (scenario): VariedScenario | undefined => {
  const { topology, events } = scenario;
  const cpusets = new Map([['/', new Facts(topology).online]]);
  const agrees = (event: Event): boolean => {
    const { action } = event;
    if (argumentsOf(action).some(({ kind }) => kind.cgroup)) return false;
    if (action.verb === 'attach') return succeeds(event) === true;
    if (action.verb !== 'cpuset') return true;
    const [cpus, parent] = [CpuSet.parse(action.cpus ?? ''), cpusets.get(parentPath(action.path))];
    if (!succeeds(event) || cpusets.has(action.path)) return false;
    cpusets.set(action.path, cpus);
    return !cpus.isEmpty && cpus.isSubsetOf(parent ?? CpuSet.EMPTY);
  };
  if (topology.cgroup !== 'v2' || !events.every(agrees)) return undefined;
  // Hotplug changes a v1 cpuset for good.
  if (cpusets.size > 1 && has(scenario, isHotplug)) return undefined;
  return {
    ...scenario,
    topology: { ...topology, cgroup: 'v1' },
    writtenFor: 'v2',
    events: events.map(withoutWholeMachine),
  };
};
