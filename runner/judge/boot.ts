// What the command line and the edition make of a machine.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { isSkip } from '../../src/engine/engine.js';
import { bootOptions } from '../../src/model/state/boot-options.js';
import { parseCpuList } from '../../src/model/state/cpu-list.js';
import { type ClauseId, editionsOf } from '../../src/scenario/clauses.js';
import type { Edition } from '../../src/scenario/editions.js';
import {
  ISOLATING_PARAMETERS,
  kernelParameters,
  OPT_IN,
  type Topology,
} from '../../src/scenario/topology.js';

export interface Boot {
  readonly possible: CpuSet;
  readonly online: CpuSet;
  readonly optedIn: boolean;
  /** The CPUs that can run 32-bit code, whatever they count as. */
  readonly hardware: CpuSet;
  /** Those of them that count as capable. */
  readonly capable: CpuSet;
  /** The clause by which the others do not. */
  readonly isolationClause: ClauseId | undefined;
  /** The CPUs that `isolcpus=` keeps out of the scheduler's domains. */
  readonly isolated: CpuSet;
  /** Whether the command line gives a kernel reasons of its own to refuse a hotplug. */
  readonly limitsHotplug: boolean;
  /** The verbs whose outcome the command line can change in ways that the document does not cover. */
  readonly unknownVerbs: ReadonlySet<string>;
}

const KIND_OF_ISOLATION = { 'isolation.nohz-full': 'nohz', 'isolation.domain': 'domain' } as const;
const ISOLATION_CLAUSES = Object.keys(KIND_OF_ISOLATION) as (keyof typeof KIND_OF_ISOLATION)[];

/** Gives nothing for a command line that sound kernels could read in different ways. */
export function bootOf(topology: Topology, edition: Edition): Boot | undefined {
  const options = bootOptions(topology);
  if (isSkip(options) || isAmbiguous(topology)) return undefined;
  const { optedIn, maxCpus, isolation, unmodelledVerbs } = options;
  const hardware = CpuSet.parse(topology.aarch32);
  const clause = ISOLATION_CLAUSES.find((each) => optedIn && editionsOf(each).includes(edition));
  const demoted = clause ? isolation.of(KIND_OF_ISOLATION[clause]).and(hardware) : CpuSet.EMPTY;
  return {
    possible: CpuSet.range(0, topology.cpus - 1),
    online: CpuSet.range(0, Math.min(topology.cpus, Math.max(maxCpus, 1)) - 1),
    optedIn,
    hardware,
    capable: hardware.minus(demoted),
    isolationClause: demoted.isEmpty ? undefined : clause,
    isolated: isolation.of('domain'),
    limitsHotplug: maxCpus === 0 || !isolation.of('domain').or(isolation.of('nohz')).isEmpty,
    unknownVerbs: new Set(unmodelledVerbs.keys()),
  };
}

/** The document gives the opt-in no value, and has no word on isolating the boot CPU or on lists that conflict. */
function isAmbiguous({ cmdline, cpus }: Topology): boolean {
  const parameters = kernelParameters(cmdline);
  const isolating = parameters.filter(({ name }) => ISOLATING_PARAMETERS.includes(name));
  const listsOf = (isKind: (name: string, value: string) => boolean): (CpuSet | undefined)[] =>
    isolating
      .filter(({ name, value = '' }) => isKind(name, value))
      .map(({ value = '' }) => parseCpuList(value.replace(/^((nohz|domain|managed_irq),)*/, ''), cpus));
  const conflict = (lists: readonly (CpuSet | undefined)[]): boolean =>
    lists.some((list) => !list || list.has(0) || list.toString() !== lists[0]?.toString());
  return (
    parameters.some(({ name, value = '1' }) => name === OPT_IN && value !== '1') ||
    conflict(listsOf((name) => name === 'isolcpus')) ||
    conflict(listsOf((name, value) => name === 'nohz_full' || value.includes('nohz')))
  );
}
