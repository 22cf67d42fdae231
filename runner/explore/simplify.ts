// The ways to make a scenario simpler. Each candidate is smaller by some measure, so shrinking ends.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { Topology } from '../../src/scenario/topology.js';
import { type Action, VERBS, taskStartedBy } from '../../src/scenario/verbs.js';
import type { Script } from '../execute/apply-events.js';

export interface Candidate {
  readonly topology: Topology;
  readonly actions: readonly Action[];
}

type Simplifier = (from: Candidate) => Iterable<Candidate>;

export function scriptOf({ topology, actions }: Candidate): Script {
  return { topology, events: actions.map((action) => ({ action, expect: [], assume: [] })) };
}

function namesIn(action: Action): { needs?: string[]; introduces?: string } {
  switch (action.verb) {
    case 'spawn':
      return { introduces: `task ${action.task}` };
    case 'fork':
      return { needs: [`task ${action.task}`], introduces: `task ${action.child}` };
    case 'clone':
      return { needs: [`task ${action.task}`], introduces: `task ${action.thread}` };
    case 'exit':
    case 'execve':
    case 'personality':
      return { needs: [`task ${action.task}`] };
    case 'sched_setaffinity':
    case 'sched_setattr':
      return { needs: [`task ${action.task}`, `task ${action.by ?? action.task}`] };
    case 'attach':
      return { needs: [`task ${action.task}`, `cpuset ${action.cpuset}`] };
    case 'cpuset':
      return { needs: [`cpuset ${parentPath(action.path)}`], introduces: `cpuset ${action.path}` };
    case 'kvm_vcpu_init':
      return { introduces: `vcpu ${action.vcpu}` };
    case 'kvm_run':
      return { needs: [`vcpu ${action.vcpu}`] };
    case 'observe':
    case 'sysctl':
    case 'offline':
    case 'online':
    case 'suspend':
      return {};
  }
}

/** Drops the actions that use a name which nothing introduces any more. */
function valid({ topology, actions }: Candidate): Candidate {
  const known = new Set(['cpuset /']);
  const isUsable = (action: Action): boolean => {
    const { needs = [], introduces } = namesIn(action);
    if (!needs.every((name) => known.has(name))) return false;
    if (introduces !== undefined) known.add(introduces);
    return true;
  };
  const kept = actions.filter(isUsable);
  return { topology, actions: kept.length > 0 ? kept : [{ verb: 'observe' }] };
}

export function renamed(
  actions: readonly Action[],
  rename: (name: string) => string,
  keys: readonly string[],
): Action[] {
  return actions.map((action) => {
    const entries = Object.entries(action).map(([key, value]): [string, unknown] => [
      key,
      keys.includes(key) ? rename(String(value)) : value,
    ]);
    return Object.fromEntries(entries) as Action;
  });
}

function* fewerEvents({ topology, actions }: Candidate): Iterable<Candidate> {
  if (actions[0]?.verb === 'observe') return;
  for (let size = Math.ceil(actions.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = actions.length; end > 0; end -= size) {
      yield valid({ topology, actions: actions.toSpliced(Math.max(0, end - size), Math.min(size, end)) });
    }
  }
}

/** Lets a parent do what its child did, and a cpuset's parent stand in for it. */
function* fewerNames({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    if (action.verb === 'fork' || action.verb === 'clone') {
      const child = taskStartedBy(action);
      const rest = actions
        .toSpliced(index, 1)
        .filter((other) => other.verb !== 'exit' || other.task !== action.task);
      yield valid({
        topology,
        actions: renamed(rest, (name) => (name === child ? action.task : name), ['task', 'by']),
      });
    }
    if (action.verb === 'cpuset' && parentPath(action.path) !== '/') {
      const parent = parentPath(action.path);
      const lift = (path: string): string =>
        `${path}/`.startsWith(`${action.path}/`) ? parent + path.slice(action.path.length) : path;
      yield valid({ topology, actions: renamed(actions, lift, ['path', 'cpuset']) });
    }
  }
}

function* fewerArguments({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    const optional = action.verb === 'observe' ? [] : VERBS[action.verb].optional.toReversed();
    for (const key of optional.filter((name) => name in action)) {
      const simpler = Object.fromEntries(Object.entries(action).filter(([name]) => name !== key)) as Action;
      yield { topology, actions: actions.with(index, simpler) };
    }
    if (action.verb === 'execve' && action.during) {
      const { during, ...execve } = action;
      yield {
        topology,
        actions: actions.toSpliced(index, 1, { verb: 'offline', cpu: during.offline }, execve),
      };
    }
  }
}

function* smallerMasks({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    const mask = 'cpus' in action && action.cpus !== undefined ? CpuSet.parse(action.cpus) : CpuSet.EMPTY;
    for (const cpu of mask.size > 1 ? [...mask].reverse() : []) {
      yield {
        topology,
        actions: actions.with(index, { ...action, cpus: mask.without(cpu).toString() } as Action),
      };
    }
  }
}

function* usualCgroup({ topology, actions }: Candidate): Iterable<Candidate> {
  if (topology.cgroup !== 'v2' && !actions.some((action) => 'sched_load_balance' in action)) {
    yield { topology: { ...topology, cgroup: 'v2' }, actions };
  }
}

function* smallerMachine({ topology, actions }: Candidate): Iterable<Candidate> {
  const cmdline = topology.cmdline.replace(/ ?maxcpus=\d+/, '');
  if (cmdline !== topology.cmdline) yield { topology: { ...topology, cmdline }, actions };
  for (let cpu = topology.cpus - 1; cpu >= 0 && topology.cpus > 2; cpu--)
    yield withoutCpu({ topology, actions }, cpu);
}

/** The CPUs above it move down by one. */
function withoutCpu({ topology, actions }: Candidate, gone: number): Candidate {
  const shift = (cpu: number): number => (cpu > gone ? cpu - 1 : cpu);
  const shiftAll = (list: string): string =>
    CpuSet.of([...CpuSet.parse(list).without(gone)].map(shift)).toString();
  const cmdline = topology.cmdline.replace(/(?<=maxcpus=)\d+/, (count) =>
    String(Math.max(1, shift(Number(count)))),
  );
  return valid({
    topology: { ...topology, cpus: topology.cpus - 1, aarch32: shiftAll(topology.aarch32), cmdline },
    actions: actions.flatMap((action): Action[] => {
      if ('cpu' in action) return action.cpu === gone ? [] : [{ ...action, cpu: shift(action.cpu) }];
      if ('cpus' in action && action.cpus !== undefined) return [{ ...action, cpus: shiftAll(action.cpus) }];
      if (action.verb !== 'execve' || !action.during) return [action];
      return action.during.offline === gone
        ? []
        : [{ ...action, during: { offline: shift(action.during.offline) } }];
    }),
  });
}

/** In the order in which they pay best. */
export function simplifiers({ keepMachine }: { keepMachine: boolean }): Simplifier[] {
  return [
    fewerEvents,
    fewerNames,
    fewerArguments,
    usualCgroup,
    ...(keepMachine ? [] : [smallerMachine]),
    smallerMasks,
  ];
}
