// What each revision of the suite added. A baseline does not gate what came after the revision that it was written for.
import type { Scenario } from '../../src/scenario/scenario.js';
import { commandLineWords } from '../../src/scenario/topology.js';
import type { Result } from '../results/report.js';
import { revisionOf } from '../vary/variations.js';

/** The revision of a baseline that states none, by its list: each list came before its files had a `suite`. */
export const FIRST_REVISION = { entries: 1, differences: 2 } as const;

type Need = (scenario: Scenario, result: Result) => boolean;

const crash: Need = (_, result) => result.crash !== undefined;

const suspendOfDeadlineTasks: Need = ({ events }) =>
  events.some(({ action }) => action.verb === 'suspend') &&
  events.some(({ action }) => 'policy' in action && action.policy === 'SCHED_DEADLINE');

function argument(name: string): Need {
  return ({ events }) => events.some(({ action }) => name in action);
}

function parameterOtherThan(...names: string[]): Need {
  return ({ topology }) => commandLineWords(topology.cmdline).some(({ name }) => !names.includes(name));
}

interface Revision {
  /** What a shipped engine plays since then, and skipped before. New scenarios say `since` themselves. */
  readonly plays: readonly Need[];
  /** The names of older scenarios that asked for more than the document does, and were corrected. */
  readonly corrected: readonly string[];
}

export const REVISIONS: Readonly<Record<number, Revision>> = {
  2: {
    plays: [
      crash,
      argument('fault'),
      argument('during'),
      parameterOtherThan('allow_mismatched_32bit_el0', 'maxcpus'),
    ],
    corrected: [],
  },
  3: {
    plays: [suspendOfDeadlineTasks, argument('partition')],
    corrected: [
      'a 32-bit task is not admitted to the default root domain',
      'without the opt-in a mismatched machine runs no 32-bit program',
      'no 32-bit program runs when isolcpus= names every capable CPU',
      'no 32-bit program runs when nohz_full= names every capable CPU',
      'an isolcpus= CPU that comes online late counts as 64-bit-only',
      'a nohz_full= CPU that comes online late counts as 64-bit-only',
      'calls that are refused keep both masks',
      'an execve of either width leaves a deadline task a deadline task',
      'a refused execve keeps the saved mask',
      'a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written',
      'a 32-bit task is moved while a partition holds every capable CPU',
      'a 32-bit task outside a partition that holds every capable CPU',
      'an offline leaves a partition with every capable CPU that is online',
      'an ordinary task is narrowed although a capable CPU goes offline meanwhile',
      'out of memory, the mask lacks a capable CPU that was not yet detected',
    ],
  },
};

function revisionsAfter(suite: number): Revision[] {
  return Object.entries(REVISIONS).flatMap(([number, revision]) => (Number(number) > suite ? revision : []));
}

export function isCorrected(suite: number, { name, revision }: Scenario): boolean {
  return revision !== undefined && revisionsAfter(suite).some(({ corrected }) => corrected.includes(name));
}

export function isNewerThan(
  suite: number,
  { revision = 1, variation }: Pick<Scenario, 'revision' | 'variation'>,
): boolean {
  return revision > suite || (variation !== undefined && revisionOf(variation) > suite);
}

/** Whether a release of that revision would have skipped the scenario, where this one has a result. */
export function isNewlyPlayed(suite: number, scenario: Scenario, result: Result): boolean {
  return revisionsAfter(suite).some(({ plays }) => plays.some((need) => need(scenario, result)));
}
