import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { fieldsOf, isNamed, type Kind, type Named } from '../../src/scenario/kinds.js';
import { renameAction, type Renaming } from '../../src/scenario/rename.js';
import type { Topology } from '../../src/scenario/topology.js';
import { type Action, type Argument, argumentsOf } from '../../src/scenario/verbs.js';
import type { Script } from '../execute/apply-events.js';

/** A scenario that expects nothing yet. */
export interface Candidate {
  readonly topology: Topology;
  readonly actions: readonly Action[];
}

export function scriptOf({ topology, actions }: Candidate): Script {
  return { topology, events: actions.map((action) => ({ action, expect: [], assume: [] })) };
}

export function candidateOf({ topology, events }: Script): Candidate {
  return { topology, actions: events.map(({ action }) => action) };
}

/** What the actions so far have introduced, and so which values the scenario reader would accept next. */
export class Introduced {
  readonly names: Readonly<Record<Named, Set<string>>> = {
    task: new Set(),
    cpuset: new Set(['/']),
    vcpu: new Set(),
  };
  /** The tasks whose names are free again. */
  readonly exited = new Set<string>();

  constructor(private readonly topology: Topology) {}

  accepts(kind: Kind & Pick<Argument, 'cgroup'>, value: unknown): boolean {
    if (kind.cgroup && !this.topology.cgroup.startsWith(kind.cgroup)) return false;
    if (kind.is === 'cpu') return (value as number) < this.topology.cpus;
    if (kind.is === 'mask') return CpuSet.parse(value as string).fitsMachine(this.topology.cpus);
    if (kind.is === 'fields')
      return fieldsOf(kind, value).every((each) => this.accepts(each.kind, each.value));
    if (!isNamed(kind)) return true;
    const [known, name] = [this.names[kind.is], value as string];
    if (!kind.creates) return known.has(name);
    if (kind.is === 'task') return !known.has(name) || this.exited.has(name);
    return kind.is !== 'cpuset' || known.has(parentPath(name));
  }

  /** Takes note of the action, if it can come next. */
  admit(action: Action): boolean {
    const given = argumentsOf(action);
    if (!given.every(({ kind, value }) => this.accepts(kind, value))) return false;
    for (const { kind, value } of given) {
      if (!isNamed(kind)) continue;
      this.names[kind.is].add(value as string);
      if (kind.is === 'task' && kind.creates) this.exited.delete(value as string);
      if (kind.ends === 'itself') this.exited.add(value as string);
    }
    return true;
  }
}

/** Drops the actions that the reader would refuse, such as those on a task that nothing starts any more. */
export function valid({ topology, actions }: Candidate): Candidate {
  const introduced = new Introduced(topology);
  const kept = actions.filter((action) => introduced.admit(action));
  return { topology, actions: kept.length > 0 ? kept : [{ verb: 'observe' }] };
}

export function renamed({ topology, actions }: Candidate, renaming: Renaming): Candidate {
  return { topology, actions: actions.flatMap((action) => renameAction(action, renaming) ?? []) };
}

/** The usual name of the first, second... thing of a kind. For a cpuset it is one step of the path. */
export const TIDY_NAMES: Readonly<Record<Named, (index: number) => string>> = {
  task: (index) => `t${index + 1}`,
  cpuset: (index) => 'abcdefghijklmnopqrstuvwxyz'[index] ?? `c${index + 1}`,
  vcpu: (index) => `v${index}`,
};

export function isTidy(name: string): boolean {
  return /^(?:[tcv]\d+|[a-z])$/.test(name);
}

/** @param spared A name, or a step of a path, that stays. It is not a tidy one. */
export function withTidyNames(candidate: Candidate, spared?: string): Candidate {
  const namer = (what: Named): ((name: string) => string) => {
    const given = new Map<string, string>();
    return (name) => {
      if (!given.has(name)) given.set(name, TIDY_NAMES[what](given.size));
      return name === spared ? name : (given.get(name) as string);
    };
  };
  const step = namer('cpuset');
  const cpuset = (path: string): string => path.replace(/[^/]+/g, step);
  return renamed(candidate, { task: namer('task'), vcpu: namer('vcpu'), cpuset });
}
