// Moves a scenario onto some of the CPUs of another machine.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { renameEvent } from '../../src/scenario/rename.js';
import type { Check, Event, Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { initHas, setUp } from './edit.js';
import { Facts } from './facts.js';

/** Drops the checks of files that list every CPU there is, or that only some cgroup versions have. */
export function withoutWholeMachine(event: Event): Event {
  const stays = ({ path }: Check): boolean =>
    !['sysfs offline', 'sysfs possible', 'cpusets / cpus'].includes(path.join(' '));
  return { ...event, expect: event.expect.filter(stays), assume: event.assume.filter(stays) };
}

/**
 * `places` has a CPU of the target for each of the scenario's, and of the same kind. The first capable one must be the
 * one that the target pins. Events at the start leave just those online that the scenario boots with.
 */
export function fit(scenario: Scenario, target: Topology, places: readonly number[]): Scenario {
  const booted = new Facts(target).online;
  const wanted = CpuSet.of(places.slice(0, new Facts(scenario.topology).online.size));
  const events = [
    ...[...wanted.minus(booted)].map((cpu) => setUp({ verb: 'online', cpu })),
    ...[...booted.minus(wanted)].map((cpu) => setUp({ verb: 'offline', cpu })),
    ...initHas(scenario, wanted),
    ...scenario.events.map((event) =>
      withoutWholeMachine(renameEvent(event, { cpu: (cpu) => places[cpu] }) as Event),
    ),
  ];
  return { ...scenario, topology: target, events };
}
