// Moves a scenario onto some of the CPUs of another machine.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { placesInWords, placesOn } from '../../src/device/placement.js';
import { isSkip, type Skip } from '../../src/engine/engine.js';
import { renameEvent } from '../../src/scenario/rename.js';
import type { Check, Event, Matcher, Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { initHas, setUp } from './edit.js';
import { Facts } from './facts.js';

/** What `added` says of the events that take a machine's spare CPUs offline. */
export const FITTING = 'fitting';

/** Drops the checks of files that list every CPU there is, or that only some cgroup versions have. */
export function withoutWholeMachine(event: Event): Event {
  const stays = ({ path }: Check): boolean =>
    !['sysfs offline', 'sysfs possible', 'cpusets / cpus'].includes(path.join(' '));
  return { ...event, expect: event.expect.filter(stays), assume: event.assume.filter(stays) };
}

/** The kernel goes on listing the capable CPUs that it saw before they were taken offline. */
function listingAlso(spare: CpuSet, event: Event): Event {
  const widened = (matcher: Matcher): Matcher => {
    if (typeof matcher === 'string') return CpuSet.parse(matcher).or(spare).toString();
    if (matcher === null || typeof matcher !== 'object') return matcher;
    return 'within' in matcher
      ? { within: widened(matcher.within) as string }
      : { one_of: matcher.one_of.map(widened) };
  };
  const all = (checks: readonly Check[]): Check[] =>
    checks.map((check) =>
      check.path.join() === 'sysfs,aarch32_el0' ? { ...check, matcher: widened(check.matcher) } : check,
    );
  return { ...event, expect: all(event.expect), assume: all(event.assume) };
}

/**
 * `places` has a CPU of the target for each of the scenario's, and of the same kind. The first capable one must be the
 * one that the target pins. Events at the start leave just those online that the scenario boots with.
 */
export function fit(scenario: Scenario, target: Topology, places: readonly number[]): Scenario {
  const { online: booted, capable } = new Facts(target);
  const spare = booted.and(capable).minus(CpuSet.of(places));
  const wanted = CpuSet.of(places.slice(0, new Facts(scenario.topology).online.size));
  const events = [
    ...[...wanted.minus(booted)].map((cpu) => setUp({ verb: 'online', cpu })),
    ...[...booted.minus(wanted)].map((cpu) => setUp({ verb: 'offline', cpu })),
    ...initHas(scenario, wanted),
    ...scenario.events.map((event) =>
      listingAlso(spare, withoutWholeMachine(renameEvent(event, { cpu: (cpu) => places[cpu] }) as Event)),
    ),
  ];
  return { ...scenario, topology: target, events };
}

/** Fits a scenario to a machine that boots all of its CPUs, with the same choice of them as on a live device. */
export function fitOnto(scenario: Scenario, machine: Pick<Topology, 'cpus' | 'aarch32'>): Scenario | Skip {
  const { topology, description } = scenario;
  if (machine.cpus === topology.cpus && machine.aarch32 === topology.aarch32) return scenario;
  const target = {
    ...topology,
    ...machine,
    cmdline: topology.cmdline.replace(/(^|\s)(max|nr_)cpus=\S*/g, ''),
  };
  const { optedIn, all, capable } = new Facts(target);
  const places = placesOn({ optedIn, seen: all, capable, usable: [...all] }, topology);
  if (isSkip(places)) return places;
  const own = scenario.events.map((event, written) => ({ written, ...event }));
  const { events } = fit({ ...scenario, events: own }, target, places);
  return {
    ...scenario,
    description: `Fitted from the scenario's CPUs to this machine's: ${placesInWords(places)}. ${description ?? ''}`,
    topology: target,
    events: events.map((event) =>
      event.written === undefined ? { ...event, added: FITTING, written: 0 } : event,
    ),
  };
}
