// What scenarios are about. This is the one file of the generator that names verbs.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { type Verb, VERB_NAMES } from '../../src/scenario/verbs.js';
import type { Chooser, Wish } from './arguments.js';

/** Off, the default, the whole period, room for one deadline task on each CPU or for none, and out of range. */
const RT_RUNTIMES = [-1, -1, -1, -1, -1, -1, 950_000, 950_000, 1_000_000, 100_000, 1, 0, 1_000_001, -2];

/** How often a verb comes, where it is in play. Verbs of one theme are in play together, or not at all. */
const WEIGHTS: Readonly<Record<Verb, readonly [weight: number, theme: string]>> = {
  spawn: [1, 'tasks'],
  fork: [3, 'tasks'],
  clone: [3, 'tasks'],
  exit: [1, 'tasks'],
  execve: [10, 'execve'],
  personality: [1, 'persona'],
  setuid: [2, 'users'],
  spin: [1, 'load'],
  sched_setaffinity: [6, 'requests'],
  sched_setattr: [4, 'deadline'],
  sysctl: [2, 'deadline'],
  cpuset: [5, 'cpusets'],
  attach: [5, 'cpusets'],
  offline: [4, 'hotplug'],
  online: [4, 'hotplug'],
  suspend: [1, 'hotplug'],
  kvm_vcpu_init: [1, 'kvm'],
  kvm_bad_init: [1, 'kvm'],
  kvm_run: [2, 'kvm'],
  kvm_set_mode: [1, 'kvm'],
};

/**
 * Adds actions to a draft: single ones, and the short stories that lead to the policy's deep states, which chance
 * alone is slow to reach. Chance has its say between the steps of each.
 */
export class Storyteller {
  readonly #verbs: (readonly [number, Verb])[];
  readonly #noise: number;

  /** @param most How often one thing may be done. */
  constructor(
    private readonly chooser: Chooser,
    private readonly most: number,
  ) {
    const { dice } = chooser;
    const themes = new Map([['execve', dice.pick([1, 2])]]);
    this.#verbs = VERB_NAMES.map((verb) => {
      const [weight, theme] = WEIGHTS[verb];
      themes.set(theme, themes.get(theme) ?? dice.pick([0, 0, 0, 1, 2, 4]));
      return [
        weight * (themes.get(theme) as number) * dice.pick([0, 2, 2, 2, 2, 5]) + (theme === 'execve' ? 1 : 0),
        verb,
      ];
    });
    this.#noise = dice.pick([0, 0.15, 0.4]);
  }

  /** One action, with a verb that is in play unless one is given. */
  step(verb = this.chooser.dice.weighted(this.#verbs)): void {
    const { chooser } = this;
    const { dice, draft } = chooser;
    const offline = draft.all.minus(draft.online);
    if (verb === 'online' && !offline.isEmpty && dice.chance(0.85))
      chooser.grant({ verb, cpu: dice.cpu(offline) });
    else if (verb === 'sysctl') chooser.grant({ verb, 'kernel.sched_rt_runtime_us': dice.pick(RT_RUNTIMES) });
    else if (WEIGHTS[verb][1] === 'tasks' && chooser.isFull('task') && dice.chance(0.7))
      chooser.grant({ verb: 'exit' });
    else chooser.grant({ verb });
  }

  /** A step or a story. */
  goOn(): void {
    const { dice, draft } = this.chooser;
    dice.weighted([
      [36, () => this.step()],
      [3, () => this.repeat()],
      [5, () => this.#savedMask()],
      [5, () => this.#escape()],
      [2, () => this.#rootDomain()],
      [2, () => this.#deadline()],
      [2, () => this.#crowd(dice.pick(['spawn', 'fork', 'clone', 'cpuset', 'kvm_vcpu_init']))],
      [1, () => this.#unplug()],
      [draft.online.equals(draft.all) ? 0 : 4, () => this.#plug()],
      [1, () => this.#guest()],
    ])();
  }

  /** The last few actions, over and over. */
  repeat(): void {
    const { dice, draft } = this.chooser;
    const round = draft.actions.slice(-dice.pick([1, 1, 2, 2, 3]));
    const last = round.at(-1);
    if (last?.verb === 'offline' && dice.chance(0.7)) round.push({ ...last, verb: 'online' });
    if (last?.verb === 'execve' && dice.chance(0.4))
      round.push({ ...last, bits: last.bits === 32 ? 64 : 32 });
    for (let left = dice.count(this.most) - 1; left > 0; left--)
      round.forEach((wish) => this.chooser.grant(wish));
  }

  /** Saved masks cannot be seen until a 64-bit execve brings them back. */
  reveal(): void {
    const { dice, draft } = this.chooser;
    for (const task of dice.shuffled(draft.existing('task')).slice(0, this.most)) {
      if (draft.bitsOf(task) === 32) this.#execve(task, 64);
    }
  }

  #tell(wish: Wish): void {
    this.chooser.grant(wish);
    while (this.chooser.dice.chance(this.#noise)) this.step();
  }

  #execve(task: string | undefined, bits: 32 | 64): void {
    const plainly = this.chooser.dice.chance(0.7) && {
      fault: undefined,
      during: undefined,
      interpreter: undefined,
    };
    this.#tell({ verb: 'execve', task, bits, ...plainly });
  }

  #inAnyOrder(...steps: (() => void)[]): void {
    for (const step of this.chooser.dice.shuffled(steps)) step();
  }

  /** A live task, most often the one in focus. */
  #hero(): string | undefined {
    const { dice, draft } = this.chooser;
    if (draft.bitsOf() === undefined || dice.chance(0.15)) this.chooser.grant({ verb: 'spawn' });
    return draft.focus.task;
  }

  #savedMask(): void {
    const { dice, draft } = this.chooser;
    const task = this.#hero();
    if (draft.bitsOf(task) === 32) this.#execve(task, 64);
    const home = draft.cpusOf(draft.homeOf(task));
    const cpus = dice.subset(home.and(draft.capable)).or(dice.subset(home.minus(draft.capable)));
    if (dice.chance(0.8)) this.#tell({ verb: 'sched_setaffinity', task, cpus: cpus.toString() });
    this.#execve(task, 32);
    for (let left = dice.count(12) - 1; left > 0; left--) {
      if (dice.chance(0.2)) this.#execve(draft.focus.task, 32);
      else if (dice.chance(0.15)) this.goOn();
      else this.step(dice.chance(0.5) ? dice.pick(VERB_NAMES) : undefined);
    }
    if (dice.chance(0.8)) this.reveal();
  }

  /** A 32-bit task in a nested cpuset that has no capable CPU, or loses its last. */
  #escape(): void {
    const { dice, draft } = this.chooser;
    const task = this.#hero();
    let path = dice.chance(0.7) ? '/' : draft.homeOf(task);
    const depth = dice.count(Math.min(this.most, 40)) - dice.below(2);
    for (let left = depth; left > 0; left--) {
      let cpus = draft.cpusOf(path);
      const [capable, others] = [cpus.and(draft.capable), cpus.minus(draft.capable)];
      // The first capable CPU is most often the pinned one, which no task can lose.
      const last = dice.cpu(
        capable.size > 1 && dice.chance(0.8) ? capable.without(draft.capable.first ?? 0) : capable,
      );
      // The capable CPUs dwindle on the way down, so that it matters where a walk stops.
      if (left === 1) cpus = dice.subset(others).or(dice.chance(0.6) ? CpuSet.of([last]) : CpuSet.EMPTY);
      else if (dice.chance(2 / depth))
        cpus = dice.chance(0.7) ? cpus.without(dice.cpu(capable)) : this.chooser.mask(cpus);
      path = this.chooser.newCpuset(path);
      this.#tell({ verb: 'cpuset', path, cpus: cpus.toString() });
    }
    this.#inAnyOrder(
      () => this.#tell({ verb: 'attach', task, cpuset: path }),
      () => this.#execve(task, 32),
    );
    if (dice.chance(0.2)) this.#crowd(dice.pick(['fork', 'clone']));
    else if (dice.chance(0.3)) this.step(dice.pick(['fork', 'clone', 'sched_setaffinity']));
    // The walk may have to be taken again, from where it ended.
    do this.#unplug(draft.maskOf(task).and(draft.capable));
    while (dice.chance(0.25));
  }

  /** A deadline task in a root domain of its own, most often one of capable CPUs. */
  #rootDomain(): void {
    const { dice, draft } = this.chooser;
    const free = draft.cpusOf('/');
    const cpus = dice.subset(free.and(draft.capable)).or(dice.chance(0.2) ? dice.subset(free) : CpuSet.EMPTY);
    const path = this.chooser.newCpuset('/');
    this.#tell({ verb: 'cpuset', path, cpus: cpus.toString(), partition: 'root', sched_load_balance: true });
    if (draft.topology.cgroup !== 'v2')
      this.#tell({ verb: 'cpuset', path: '/', cpus: undefined, sched_load_balance: false });
    this.#tell({ verb: 'attach', task: this.#hero(), cpuset: path });
    this.#deadline(0.1);
  }

  #deadline(chanceOfSysctl = 0.6): void {
    const { dice, draft } = this.chooser;
    const task = this.#hero();
    if (dice.chance(chanceOfSysctl)) this.step('sysctl');
    const during = { offline: dice.cpu(draft.maskOf(task).and(draft.capable)) };
    this.#inAnyOrder(
      () => this.#tell({ verb: 'sched_setattr', task, policy: 'SCHED_DEADLINE' }),
      () =>
        dice.chance(0.25) ? this.#tell({ verb: 'execve', task, bits: 32, during }) : this.#execve(task, 32),
    );
  }

  /** Many of one thing: in a chain, or all from one parent. */
  #crowd(verb: 'spawn' | 'fork' | 'clone' | 'cpuset' | 'kvm_vcpu_init'): void {
    const { dice, draft } = this.chooser;

    const [task, parent, isChain] = [this.#hero(), draft.homeOf(), dice.chance(0.5)];
    if (dice.chance(0.4)) this.#execve(task, 32);
    for (let left = Math.min(this.most, 2 * dice.count(70) - 2); left > 0; left--) {
      if (verb === 'cpuset') this.#tell({ verb, path: this.chooser.newCpuset(parent) });
      else if (verb === 'kvm_vcpu_init') this.#tell({ verb, vcpu: `v${left}` });
      else this.#tell({ verb, task: isChain || verb === 'spawn' ? draft.focus.task : task });
      if (draft.seen.errno !== 0 && dice.chance(0.5)) return;
    }
    // The newest of the crowd is in focus, and is the likeliest not to have found room in a table.
    if (verb === 'kvm_vcpu_init') this.#guest();
    else if (verb === 'cpuset') this.#tell({ verb: 'attach', cpuset: draft.focus.cpuset });
    else this.#execve(draft.focus.task, 32);
  }

  /** Takes down all CPUs of a kind, the pinned one among them, or as many as there is time for. */
  #unplug(cpus?: CpuSet): void {
    const { dice, draft } = this.chooser;
    cpus ??= dice.pick([draft.online.and(draft.capable), draft.online.minus(draft.capable), draft.online]);
    const victims = dice.chance(0.5) ? [...cpus] : dice.shuffled(cpus);
    for (const cpu of victims.slice(0, 2 + dice.count(this.most))) this.#tell({ verb: 'offline', cpu });
  }

  /** Brings up late CPUs, which can make a mismatch, and those that were taken down. */
  #plug(): void {
    const { dice, draft } = this.chooser;
    for (let left = dice.count(this.most); left > 0 && !draft.online.equals(draft.all); left--) {
      const cpu = dice.cpu(draft.all.minus(draft.online));
      this.#tell({ verb: 'online', cpu });
      if (dice.chance(0.2)) this.#tell({ verb: 'offline', cpu });
      if (draft.seen.errno !== 0 && dice.chance(0.5)) return;
    }
  }

  /** A vCPU that is stopped, asked to run all the same, and initialised again. */
  #guest(): void {
    const { dice } = this.chooser;
    this.#tell({ verb: 'kvm_run', bits: dice.pick([32, 32, 64]) });
    for (let left = dice.count(12); left > 0; left--)
      this.#tell({
        verb: dice.chance(0.3) ? 'kvm_vcpu_init' : dice.chance(0.8) ? 'kvm_run' : 'kvm_set_mode',
      });
  }
}
