// The ways to make a scenario simpler. Each candidate is smaller by some measure, so shrinking ends.
import { isDeepStrictEqual } from 'node:util';
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { fieldsOf, isNamed, type Kind } from '../../src/scenario/kinds.js';
import { renameTopology } from '../../src/scenario/rename.js';
import { commandLineWords, isolates } from '../../src/scenario/topology.js';
import { type Action, argumentsOf, parametersOf, type Verb, VERBS } from '../../src/scenario/verbs.js';
import { type Candidate, isTidy, renamed, valid, withTidyNames } from './candidate.js';

type Simplifier = (from: Candidate) => Iterable<Candidate>;

const none = (): never[] => [];

const SIMPLER_VALUES: { readonly [K in Kind['is']]: (value: unknown, kind: Kind & { is: K }) => unknown[] } =
  {
    mask(value) {
      const mask = CpuSet.parse(value as string);
      const parts = mask.size > 1 ? [...runsOf([...mask])] : [];
      return parts.map((part) => mask.minus(CpuSet.of(part)).toString());
    },
    number: (value, { examples }) => (examples.includes(value as number) ? [] : [...examples]),
    // Names and CPUs change throughout a scenario or not at all.
    task: none,
    cpuset: none,
    vcpu: none,
    label: none,
    cpu: none,
    // No value of these is simpler than another.
    bits: none,
    flag: none,
    word: none,
    list: none,
    errno: none,
    fields: none,
  };

/** The halves of a list, then its quarters, and so on down to single items. Later ones come first. */
function* runsOf<T>(items: readonly T[]): Iterable<T[]> {
  for (let size = Math.ceil(items.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = items.length; end > 0; end -= size) yield items.slice(Math.max(0, end - size), end);
  }
}

function* fewerEvents({ topology, actions }: Candidate): Iterable<Candidate> {
  // Noise is spread all over a long scenario, and goes sooner by its verb than by its place.
  for (const verb of new Set(actions.length > 12 ? actions.map((action) => action.verb) : [])) {
    yield { topology, actions: actions.filter((action) => action.verb !== verb) };
  }
  for (const run of runsOf([...actions.keys()]))
    yield { topology, actions: actions.toSpliced(run[0] ?? 0, run.length) };
}

/** Lets a parent do what its child did, and a cpuset's parent stand in for it. */
function* fewerNames({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    const names = argumentsOf(action).filter(({ kind }) => isNamed(kind));
    const made = names.find(({ kind }) => isNamed(kind) && kind.creates);
    const name = made?.value as string;
    const parent = names.find((other) => other !== made && other.kind.is === made?.kind.is)?.value as
      string | undefined;
    if (made?.kind.is === 'task' && parent !== undefined) {
      const rest = actions.toSpliced(index, 1).filter((other) => !ends(other, parent));
      yield renamed({ topology, actions: rest }, { task: (task) => (task === name ? parent : task) });
    }
    if (made?.kind.is === 'cpuset' && parentPath(name) !== '/') {
      const cpuset = (path: string): string =>
        `${path}/`.startsWith(`${name}/`) ? parentPath(name) + path.slice(name.length) : path;
      yield renamed({ topology, actions }, { cpuset });
    }
  }
}

function ends(action: Action, task: string): boolean {
  return argumentsOf(action).some(
    ({ kind, value }) => isNamed(kind) && kind.ends === 'itself' && value === task,
  );
}

function* fewerArguments({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    for (const { name, kind, value } of argumentsOf(action).reverse()) {
      if (!kind.optional) continue;
      const simpler = Object.fromEntries(Object.entries(action).filter(([key]) => key !== name)) as Action;
      yield { topology, actions: actions.with(index, simpler) };
      // What happens during an event may do as an event before it.
      for (const field of kind.is === 'fields' ? fieldsOf(kind, value) : []) {
        const [first] = Object.hasOwn(VERBS, field.name) ? parametersOf(field.name as Verb) : [];
        const before = first && ({ verb: field.name, [first[0]]: field.value } as Action);
        if (before) yield { topology, actions: actions.toSpliced(index, 1, before, simpler) };
      }
    }
  }
}

function* simplerValues({ topology, actions }: Candidate): Iterable<Candidate> {
  for (const [index, action] of actions.entries()) {
    for (const { name, kind, value } of argumentsOf(action)) {
      for (const simpler of (SIMPLER_VALUES[kind.is] as (value: unknown, kind: Kind) => unknown[])(
        value,
        kind,
      )) {
        yield { topology, actions: actions.with(index, { ...action, [name]: simpler }) };
      }
    }
  }
}

/** All of them, or else all but the one that matters. */
function* tidierNames(from: Candidate): Iterable<Candidate> {
  yield withTidyNames(from);
  const names = from.actions.flatMap(argumentsOf).filter(({ kind }) => isNamed(kind));
  for (const name of new Set(names.flatMap(({ value }) => (value as string).split('/')))) {
    if (name !== '' && !isTidy(name)) yield withTidyNames(from, name);
  }
}

function* usualCgroup({ topology, actions }: Candidate): Iterable<Candidate> {
  if (actions.flatMap(argumentsOf).every(({ kind }) => kind.cgroup !== 'v1'))
    yield { topology: { ...topology, cgroup: 'v2' }, actions };
}

function* simplerCmdline({ topology, actions }: Candidate): Iterable<Candidate> {
  const parameters = commandLineWords(topology.cmdline);
  const words = parameters.map(({ text }) => text);
  const having = (chosen: string[]): Candidate => ({
    topology: { ...topology, cmdline: chosen.join(' ') },
    actions,
  });
  for (const run of runsOf([...words.keys()])) yield having(words.toSpliced(run[0] ?? 0, run.length));
  for (const [index, { name, value, text }] of parameters.entries()) {
    const plain = value === undefined ? name : `${name}=${value}`;
    if (text !== '--' && !/\s/.test(plain)) yield having(words.with(index, plain));
  }
}

/** The CPUs above those that go move down. */
function* fewerCpus({ topology, actions }: Candidate): Iterable<Candidate> {
  const all = [...CpuSet.range(0, topology.cpus - 1)];
  // An isolated CPU must not become CPU 0.
  for (const run of runsOf(isolates(topology) ? all.slice(1) : all)) {
    const [first = 0] = run;
    const cpu = (old: number): number | undefined =>
      old < first ? old : old < first + run.length ? undefined : old - run.length;
    const smaller = renameTopology(topology, { cpu, cpus: topology.cpus - run.length });
    const hasEmptyList = commandLineWords(smaller?.cmdline ?? '').some(({ value }) =>
      /(?:^|,)$/.test(value ?? '0'),
    );
    if (smaller && smaller.cpus >= 2 && !hasEmptyList) yield renamed({ topology: smaller, actions }, { cpu });
  }
}

/** In the order in which they pay best. Each gives only valid candidates that differ from the one it is given. */
export function simplifiers({ keepMachine }: { keepMachine: boolean }): Simplifier[] {
  const ofMachine = keepMachine ? [] : [simplerCmdline, fewerCpus];
  return [fewerEvents, fewerNames, fewerArguments, usualCgroup, ...ofMachine, simplerValues, tidierNames].map(
    (simplify) =>
      function* ({ topology, actions }) {
        for (const simpler of simplify({ topology, actions })) {
          const candidate = valid(simpler);
          if (!isDeepStrictEqual(candidate, { topology, actions })) yield candidate;
        }
      },
  );
}
