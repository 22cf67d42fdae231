import { guestsThatFit } from '../../src/kernel/host/capacity.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { groupBy } from '../../src/support/group-by.js';
import type { EngineSource } from '../engines/engine-spec.js';

/** A scenario, after its place in the results. */
type Turn<S> = readonly [index: number, scenario: S];

/** Gives each job its scenarios. Every one goes to exactly one job. */
type PlayingOrder<S> = () => Iterable<Turn<S>>;

/** Topologies with the same text share a real kernel's boot. */
export function machineOf({ cpus, aarch32, cmdline }: Topology): string {
  return `${cpus} ${aarch32} ${cmdline}`;
}

/** How many scenarios are under way at once, on engines that each play all of them. */
export function jobsFor(sources: readonly EngineSource[], wanted: number | undefined): number {
  const kinds = sources.map(({ kind }) => kind);
  // Engines in this process would only take turns, and one that the caller gave has one machine at a time.
  if (kinds.every((kind) => kind === 'in-process')) return 1;
  if (sources.some(({ isDevice }) => isDevice)) return 1;
  const kernels = kinds.filter((kind) => kind === 'kernel').length;
  return wanted ?? (kernels > 0 ? Math.max(1, Math.floor(guestsThatFit() / kernels)) : 1);
}

export function asWritten<S>(scenarios: readonly S[]): PlayingOrder<S> {
  const turns = scenarios.entries();
  return () => turns;
}

/**
 * A real kernel changes machines slowly, and their size most slowly. Each job takes a machine to itself, so that none
 * waits for another's boot. When all are taken, it helps with the one that has most left.
 */
export function machineByMachine<S extends Pick<Scenario, 'topology'>>(
  scenarios: readonly S[],
): PlayingOrder<S> {
  const size = ([[, { topology }]]: readonly [Turn<S>, ...Turn<S>[]]): number => topology.cpus;
  const groups = [...groupBy([...scenarios.entries()], ([, { topology }]) => machineOf(topology)).values()];
  // The smallest come last: they boot fastest, so the jobs end together.
  const machines: Turn<S>[][] = groups.sort((a, b) => size(b) - size(a));
  const untaken = [...machines];
  const fullest = (): Turn<S>[] | undefined =>
    machines.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length)[0];

  return function* () {
    for (let turns; (turns = untaken.shift() ?? fullest());) {
      for (let turn; (turn = turns.shift());) yield turn;
    }
  };
}
