import type { Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { groupBy } from '../../src/support/group-by.js';

/** A scenario, after its place in the results. */
export type Turn = readonly [index: number, scenario: Scenario];

/** Gives each job its scenarios. Every one goes to exactly one job. */
export type PlayingOrder = () => Iterable<Turn>;

/** Topologies with the same text share a real kernel's boot. */
export function machineOf({ cpus, aarch32, cmdline }: Topology): string {
  return `${cpus} ${aarch32} ${cmdline}`;
}

export function asWritten(scenarios: readonly Scenario[]): PlayingOrder {
  const turns = scenarios.entries();
  return () => turns;
}

/**
 * A real kernel changes machines slowly, and their size most slowly. Each job takes a machine to itself, so that none
 * waits for another's boot. When all are taken, it helps with the one that has most left.
 */
export function machineByMachine(scenarios: readonly Scenario[]): PlayingOrder {
  const size = ([[, { topology }]]: readonly [Turn, ...Turn[]]): number => topology.cpus;
  const groups = [...groupBy([...scenarios.entries()], ([, { topology }]) => machineOf(topology)).values()];
  // The smallest come last: they boot fastest, so the jobs end together.
  const machines: Turn[][] = groups.sort((a, b) => size(b) - size(a));
  const untaken = [...machines];
  const fullest = (): Turn[] | undefined =>
    machines.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length)[0];

  return function* () {
    for (let turns; (turns = untaken.shift() ?? fullest());) {
      for (let turn; (turn = turns.shift());) yield turn;
    }
  };
}
