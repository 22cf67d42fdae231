// Gives the tasks, cpusets, vCPUs and CPUs of a scenario other names and numbers.
import { type CpuList, CpuSet } from '../cpus/cpu-set.js';
import { MaskError, readMask } from '../cpus/mask-spelling.js';
import { fieldsOf, isNamed, type Kind, type Named, type Typed } from './kinds.js';
import { type ObservationPath, OBSERVED } from './observation.js';
import type { Check, Event, Matcher } from './scenario.js';
import { commandLineWords, ISOLATING_PARAMETERS, type Topology } from './topology.js';
import { type Action, argumentsOf } from './verbs.js';

/** What is left out stays as it is. */
export interface Renaming extends Partial<Readonly<Record<Named, (name: string) => string>>> {
  /** A CPU that gets no number leaves every mask. */
  readonly cpu?: (cpu: number) => number | undefined;
  /** How many CPUs the machine has afterwards. Those that no CPU becomes are 64-bit-only, and in no mask. */
  readonly cpus?: number;
}

export function renameMask(list: CpuList, { cpu }: Renaming): CpuList {
  return cpu ? CpuSet.of([...CpuSet.parse(list)].flatMap((old) => cpu(old) ?? [])).toString() : list;
}

function renameValue(kind: Kind, value: unknown, renaming: Renaming): unknown {
  if (value === null) return null;
  if (isNamed(kind)) return renaming[kind.is]?.(value as string) ?? value;
  if (kind.is === 'mask') return renameMask(value as CpuList, renaming);
  if (kind.is === 'cpu') return renaming.cpu ? renaming.cpu(value as number) : value;
  return kind.is === 'fields' ? renameAll(fieldsOf(kind, value), renaming) : value;
}

function renameAll(values: readonly Typed[], renaming: Renaming): object | undefined {
  const entries = values.map(({ name, kind, value }) => [name, renameValue(kind, value, renaming)] as const);
  return entries.every(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
}

/** An action on a CPU that gets no number gives `undefined`. */
export function renameAction(action: Action, renaming: Renaming): Action | undefined {
  const values = renameAll(argumentsOf(action), renaming);
  return values && { ...action, ...values };
}

export function renameCheck({ path, matcher }: Check, renaming: Renaming): Check {
  const { per, value: kind } = OBSERVED[path[0]];
  const rename = (old: Matcher): Matcher => {
    if (old === null || typeof old !== 'object') return renameValue(kind, old, renaming) as Matcher;
    return 'within' in old
      ? { within: renameMask(old.within, renaming) }
      : { one_of: old.one_of.map(rename) };
  };
  const owner = per === 'task' || per === 'cpuset' ? renaming[per]?.(path[1] as string) : undefined;
  const renamed: ObservationPath = owner === undefined ? path : [path[0], owner, ...path.slice(2)];
  return { path: renamed, matcher: rename(matcher) };
}

export function renameEvent(event: Event, renaming: Renaming): Event | undefined {
  const action = renameAction(event.action, renaming);
  const all = (checks: readonly Check[]): Check[] => checks.map((check) => renameCheck(check, renaming));
  return action && { ...event, action, expect: all(event.expect), assume: all(event.assume) };
}

/** Gives `undefined` if no command line says the same of the new numbers. */
export function renameTopology(topology: Topology, renaming: Renaming): Topology | undefined {
  if (!renaming.cpu) return topology;
  const words = commandLineWords(topology.cmdline).map(({ name, value, text }) => {
    const renamed = value && renameParameter(name, value, topology.cpus, renaming);
    return renamed === value ? text : renamed === undefined ? undefined : `${name}=${renamed}`;
  });
  if (words.includes(undefined)) return undefined;
  const { cpus = topology.cpus } = renaming;
  return { ...topology, cpus, aarch32: renameMask(topology.aarch32, renaming), cmdline: words.join(' ') };
}

function renameParameter(name: string, value: string, count: number, renaming: Renaming): string | undefined {
  const renamed = (cpus: CpuSet): CpuSet => CpuSet.parse(renameMask(cpus.toString(), renaming));
  if (name === 'maxcpus' || name === 'nr_cpus') {
    if (!/^(?:0|[1-9]\d*)$/.test(value)) return undefined;
    if (value === '0') return value;
    // These count CPUs from 0 up, so the ones that they let in must still come first.
    const limit = Math.min(Number(value), count);
    const end = (renamed(CpuSet.range(0, limit - 1)).last ?? 0) + 1;
    return (renamed(CpuSet.range(limit, count - 1)).first ?? end) >= end ? String(end) : undefined;
  }
  if (!ISOLATING_PARAMETERS.includes(name)) return value;
  const [flags = ''] = /^(?:(?!all\b)[a-z_]+,)*/.exec(value) ?? [];
  try {
    return flags + renamed(readMask(value.slice(flags.length), count)).toString();
  } catch (error) {
    if (error instanceof MaskError) return undefined;
    throw error;
  }
}
