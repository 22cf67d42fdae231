// What each revision of the suite added. A baseline does not gate what came after the revision that it was written for.
import type { Scenario } from '../../src/scenario/scenario.js';
import { kernelParameters } from '../../src/scenario/topology.js';
import type { Result } from '../results/report.js';

/** The revision of a baseline that states none, by its list: each list came before its files had a `suite`. */
export const FIRST_REVISION = { entries: 1, differences: 2 } as const;

type Need = (scenario: Scenario, result: Result) => boolean;

const crash: Need = (_, result) => result.crash !== undefined;

function argument(name: string): Need {
  return ({ events }) => events.some(({ action }) => name in action);
}

function parameterOtherThan(...names: string[]): Need {
  return ({ topology }) => kernelParameters(topology.cmdline).some(({ name }) => !names.includes(name));
}

/** What a shipped engine plays since each revision, and skipped before it. New scenarios say `since` themselves. */
const NEWLY_PLAYED: Readonly<Record<number, readonly Need[]>> = {
  2: [
    crash,
    argument('fault'),
    argument('during'),
    parameterOtherThan('allow_mismatched_32bit_el0', 'maxcpus'),
  ],
  3: [],
};

export function isNewerThan(suite: number, { revision = 1 }: Pick<Scenario, 'revision'>): boolean {
  return revision > suite;
}

/** Whether a release of that revision would have skipped the scenario, where this one has a result. */
export function isNewlyPlayed(suite: number, scenario: Scenario, result: Result): boolean {
  return Object.entries(NEWLY_PLAYED).some(
    ([revision, needs]) => Number(revision) > suite && needs.some((need) => need(scenario, result)),
  );
}
