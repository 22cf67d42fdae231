// Chooses the arguments of any verb, by their kinds.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { isNamed, type Kind, type Named } from '../../src/scenario/kinds.js';
import {
  type Action,
  type ActionOf,
  type Argument,
  parametersOf,
  type Verb,
  verbsCreating,
} from '../../src/scenario/verbs.js';
import { TIDY_NAMES } from './candidate.js';
import type { Dice } from './dice.js';
import type { Draft } from './draft.js';

/** An action whose missing or unfit arguments are left to chance. An optional one set to `undefined` stays out. */
export type Wish = Pick<Action, 'verb'> & { [V in Verb]: Partial<Omit<ActionOf<V>, 'verb'>> }[Verb];

/** Legal, and apt to be mistaken for something else, the first two above all. None is the name of a file in a cgroup. */
const ODD_NAMES = [
  ...['__proto__', 'constructor', 'toString', 'length', 'null', 'None', 'undefined', 'true', 'init', 'root'],
  ...[
    '0',
    '1',
    '007',
    '-1',
    '1e3',
    '0x10',
    '0-3',
    'a b',
    'a.b',
    'a,b',
    'a:b',
    '.a',
    '%s',
    '"',
    "it's",
    'a\\b',
  ],
  ...['A', 'T1', 'é', '任务', '🙂', 'longer-than-a-comm-1', 'longer-than-a-comm-2'],
];

/** The arguments that the action has so far, the last of each kind. */
type About = Partial<Record<Kind['is'], string>>;

/** Each scenario has its own chooser, with its own leanings: a swarm of them reaches more than one that is average. */
export class Chooser {
  readonly #oddness: number;
  readonly #fickleness: number;
  readonly #depth: number;
  readonly #room: number;
  readonly #optionRates = new Map<string, number>();
  readonly #masks: CpuSet[] = [];

  readonly #byKind: { readonly [K in Kind['is']]: (kind: Kind & { is: K }, about: About) => unknown } = {
    task: (kind) => (kind.creates ? this.#newTask() : this.#known('task', 'optional' in kind)),
    vcpu: (kind) => (kind.creates && this.#wantsNew('vcpu') ? this.#newName('vcpu') : this.#known('vcpu')),
    cpuset: (kind) =>
      kind.creates && this.#wantsNew('cpuset') ? this.newCpuset() : this.#cpuset(kind.creates),
    cpu: () => this.#cpu(),
    mask: (_, about) => this.#maskFor(about).toString(),
    bits: (_, { task }) => (this.dice.chance(task && this.draft.bitsOf(task) === 64 ? 0.75 : 0.4) ? 32 : 64),
    flag: () => this.dice.chance(0.4),
    word: ({ words, later = {} }) => this.dice.pick([...words, ...words, ...Object.keys(later)]),
    number: ({ examples, min, max }) => this.dice.pick([...examples, ...examples, min, max]),
    label: () => this.dice.pick(['a', 'b']),
    list: ({ words }) => words.filter(() => this.dice.chance(0.5)).join(' '),
    errno: () => 0,
    fields: ({ fields }, about) =>
      Object.fromEntries(Object.entries(fields).map(([name, kind]) => [name, this.#value(kind, about)])),
  };

  constructor(
    readonly dice: Dice,
    readonly draft: Draft,
  ) {
    this.#oddness = dice.pick([0, 0, 0, 0.4, 0.9]);
    this.#fickleness = dice.pick([0.05, 0.2, 0.2, 0.6]);
    this.#depth = dice.pick([0.1, 0.6, 0.6, 0.95]);
    this.#room = dice.pick([1, 2, 3, 3, 5, 8]);
  }

  /** Adds the action to the draft, after whatever it needs to exist. */
  grant(wish: Wish): void {
    if (!this.draft.canApply({ verb: wish.verb } as Action)) return;
    const given = wish as Record<string, unknown>;
    const action: Record<string, unknown> = { verb: wish.verb };
    const about: About = {};
    for (const [name, kind] of parametersOf(wish.verb)) {
      let value = given[name];
      if (kind.optional && value === undefined && (name in wish || !this.#wantsOption(name, kind))) continue;
      if (value === undefined || !this.draft.introduced.accepts(kind, value))
        value = this.#value(kind, about);
      const isFit =
        value !== undefined &&
        this.draft.introduced.accepts(kind, value) &&
        this.draft.canApply({ ...action, [name]: value } as Action);
      if (!isFit && !kind.optional) return;
      if (isFit) action[name] = value;
      if (isFit && isNamed(kind)) about[kind.is] = value as string;
    }
    this.draft.add(action as Action);
  }

  /** Whether this scenario is content with so many. */
  isFull(what: Named): boolean {
    return this.draft.existing(what).length >= this.#room + (what === 'cpuset' ? 1 : 0);
  }

  newCpuset(parent?: string): string {
    const { focus } = this.draft;
    const last = focus.cpuset ?? '/';
    parent ??= this.dice.chance(this.#depth) ? last : this.dice.pick([parentPath(last), '/']);
    return this.#newName('cpuset', parent === '/' ? '/' : `${parent}/`);
  }

  /** A mask aimed at the line between the capable CPUs and the others. */
  mask(within: CpuSet): CpuSet {
    const { dice } = this;
    const [capable, others] = [within.and(this.draft.capable), within.minus(this.draft.capable)];
    const mask = dice.weighted([
      [3, () => dice.subset(capable).or(dice.subset(others))],
      [3, () => dice.subset(others).with(dice.cpu(capable))],
      [3, () => dice.subset(others)],
      [2, () => dice.subset(capable)],
      // Nearly all of them, which leaves room for a cpuset below.
      [3, () => within.without(dice.cpu(capable))],
      [2, () => dice.pick([capable, others, within])],
      [1, () => CpuSet.of([dice.cpu(within)])],
    ])();
    return mask.isEmpty ? dice.subset(within) : mask;
  }

  #value(kind: Kind, about: About): unknown {
    return (this.#byKind[kind.is] as (kind: Kind, about: About) => unknown)(kind, about);
  }

  #wantsOption(name: string, kind: Argument): boolean {
    // An argument that every engine has is no exception, but the point of its verb.
    if (kind.feature === undefined) return this.dice.chance(0.88);
    const rate = this.#optionRates.get(name) ?? this.dice.pick([0, 0, 0, 0.1, 0.1, 0.45]);
    this.#optionRates.set(name, rate);
    return this.dice.chance(rate);
  }

  #wantsNew(what: Named): boolean {
    return this.draft.focus[what] === undefined || (!this.isFull(what) && this.dice.chance(0.6));
  }

  #newTask(): string {
    const { exited } = this.draft.introduced;
    return exited.size > 0 && this.dice.chance(0.5) ? this.dice.pick([...exited]) : this.#newName('task');
  }

  #newName(what: Named, prefix = ''): string {
    const { dice, draft } = this;
    const taken = draft.introduced.names[what];
    let name = prefix + TIDY_NAMES[what](taken.size - (taken.has('/') ? 1 : 0));
    if (dice.chance(this.#oddness)) {
      const odd = dice.pick(dice.chance(0.25) ? ODD_NAMES.slice(0, 2) : ODD_NAMES);
      const like = dice.pick([...taken, ''].map((other) => other.slice(other.lastIndexOf('/') + 1)));
      name = prefix + (like && dice.chance(0.4) ? dice.pick([like, `${like}b`]) : odd);
    }
    while (taken.has(name)) name += dice.pick(['b', '0']);
    return name;
  }

  #known(what: Named, isAny = false): string | undefined {
    const { dice, draft } = this;
    const [names, focus] = [draft.existing(what), draft.focus[what]];
    if (focus !== undefined && dice.chance(0.02)) return dice.pick([...draft.introduced.names[what]]);
    const isLoyal = !isAny && focus !== undefined && names.includes(focus) && !dice.chance(this.#fickleness);
    if (names.length > 0) return isLoyal ? focus : dice.pick(names);
    this.grant({ verb: verbsCreating(what)[0] } as Wish);
    return draft.focus[what];
  }

  #cpuset(isWrite = false): string | undefined {
    const { dice, draft } = this;
    const home = draft.homeOf();
    if (dice.chance(isWrite ? 0.03 : 0.12)) return '/';
    if (draft.focus.cpuset === undefined) this.grant({ verb: verbsCreating('cpuset')[0] } as Wish);
    const near = dice.pick([home, parentPath(home), draft.focus.cpuset ?? '/']);
    return near !== '/' && dice.chance(0.5) ? near : (dice.pick(draft.existing('cpuset').slice(1)) ?? '/');
  }

  /** Most often one that the task in focus stands to lose. */
  #cpu(): number {
    const { all, capable, online } = this.draft;
    const [mask, home] = [this.draft.maskOf(), this.draft.cpusOf(this.draft.homeOf())];
    const among = this.dice.pick([
      mask,
      mask.and(capable),
      home.and(capable),
      online.and(capable),
      online,
      all,
    ]);
    return this.dice.cpu(among.isEmpty ? all : among);
  }

  #maskFor({ task, cpuset }: About): CpuSet {
    const { dice, draft } = this;
    const present = cpuset === undefined ? draft.maskOf(task) : draft.cpusOf(cpuset, 'cpus');
    const allowed = draft.cpusOf(cpuset === undefined ? draft.homeOf(task) : parentPath(cpuset));
    const mask = dice.weighted([
      [24, () => this.mask(allowed.isEmpty ? draft.all : allowed)],
      [8, () => this.mask(draft.all)],
      [present.isEmpty ? 0 : 4, () => present],
      [present.isEmpty ? 0 : 2, () => present.without(dice.cpu(present))],
      [present.isEmpty ? 0 : 2, () => present.with(dice.cpu(draft.all))],
      [this.#masks.length > 0 ? 3 : 0, () => dice.pick(this.#masks)],
      [2, () => draft.all.minus(dice.pick([present, allowed, draft.online]))],
      [1, () => dice.pick([draft.all, CpuSet.EMPTY])],
    ])();
    this.#masks.push(mask);
    return mask;
  }
}
