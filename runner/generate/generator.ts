import type { Capabilities, Engine } from '../../src/engine/engine.js';
import { modelEngine } from '../../src/model/model-engine.js';
import { referencePolicy } from '../../src/model/policies/reference.js';
import type { Edition } from '../../src/scenario/editions.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import { type Action, parametersOf } from '../../src/scenario/verbs.js';
import { errno, step } from '../vary/edit.js';
import { allBut } from '../compare/ignore.js';
import { varied, VARIATION_NAMES } from '../vary/variations.js';
import { Chooser, type Wish } from './arguments.js';
import { type Candidate, candidateOf } from './candidate.js';
import { Dice } from './dice.js';
import { Draft } from './draft.js';
import { type Board, Machines } from './machines.js';
import { Storyteller } from './stories.js';

export interface GenerateOptions {
  readonly seed: number;
  /** Only what all of these can do is generated. */
  readonly engines: readonly Capabilities[];
  /** The edition that each engine states. CPUs are isolated only if all state the same, as editions differ on that. */
  readonly editions?: readonly (Edition | undefined)[];
  readonly minEvents: number;
  /** Draws from a few machines and stays on each for a while, since each new one costs a boot. */
  readonly fewTopologies: boolean;
  /** Those few, for an engine that has no others. */
  readonly boards?: readonly Board[] | undefined;
  /** Scenarios to continue and to mutate. */
  readonly seeds?: readonly Candidate[];
}

const RUNS_ON_A_BOARD = 16;
/** Each of these costs a real kernel as much as ten to a hundred other events, so most of its scenarios do without. */
const QUICK = allBut(['suspend', 'spin', 'fault', 'during']);
/** How often one thing may be done, and how many events may be added to the least. */
const LIMITS = { moderate: { times: 10, events: 40 }, large: { times: 300, events: 600 } };
/** An engine may lack nearly every verb, and then most wishes come to nothing. */
const ATTEMPTS_FOR_EACH_EVENT = 20;

/** Valid random scenarios without end. The same options and the same calls give the same ones. */
export class Generator {
  readonly #dice: Dice;
  readonly #machines: Machines;
  readonly #guide: Engine;
  readonly #limits: { times: number; events: number };
  readonly #seeds: readonly Candidate[];
  readonly #kept: Candidate[] = [];
  #board: Board | undefined;
  #runs = 0;

  constructor(private readonly options: GenerateOptions) {
    const { seed, engines, editions = [], fewTopologies, seeds = [] } = options;
    const edition = new Set(editions).size === 1 ? editions[0] : undefined;
    this.#dice = new Dice(seed);
    this.#machines = new Machines(this.#dice, engines, edition !== undefined);
    this.#guide = modelEngine({ ...referencePolicy, edition });
    this.#limits = fewTopologies ? LIMITS.moderate : LIMITS.large;
    this.#seeds = seeds.filter((candidate) => this.#isUsable(candidate));
  }

  /** Later scenarios often start from this one, which reached something new. */
  keep({ topology, actions }: Candidate): void {
    if (this.#isUsable({ topology, actions })) this.#kept.push({ topology, actions });
  }

  /** Gives `undefined` if the engines share no machine. */
  next(): Candidate | undefined {
    if (this.#machines.isEmpty) return undefined;
    const dice = this.#dice;
    const { engines, minEvents, fewTopologies } = this.options;
    if (fewTopologies && this.#runs++ % RUNS_ON_A_BOARD === 0)
      this.#board = this.#machines.oneOfFew(this.options.boards);
    const drawn = this.#parent(
      dice.weighted([
        [11, []],
        [6, this.#kept],
        [3, this.#seeds],
      ]),
    );
    const parent = drawn && dice.chance(0.4) ? this.#varied(drawn) : drawn;
    const within = fewTopologies && dice.chance(0.7) ? [...engines, QUICK] : engines;
    const draft = new Draft(this.#topologyFor(parent), within, this.#guide);
    const chooser = new Chooser(dice, draft);
    const teller = new Storyteller(chooser, this.#limits.times);
    if (parent) this.#mutate(parent, chooser, teller);

    const extra = dice.below(3 * dice.count(this.#limits.events / 3));
    const length = Math.max(minEvents, draft.actions.length + 1) + extra;
    for (let left = length * ATTEMPTS_FOR_EACH_EVENT; left > 0 && draft.actions.length < length; left--)
      teller.goOn();
    if (dice.chance(0.6)) teller.reveal();
    if (draft.actions.length === 0) draft.add({ verb: 'observe' });
    return { topology: draft.topology, actions: draft.actions.slice(0, minEvents + 2 * this.#limits.events) };
  }

  #isUsable({ topology, actions }: Candidate): boolean {
    return actions.length <= this.options.minEvents + this.#limits.events && this.#machines.has(topology);
  }

  /** The shorter of two, or else scenarios would grow from one generation to the next. */
  #parent(candidates: readonly Candidate[]): Candidate | undefined {
    const board = this.#board;
    const isOnBoard = ({ topology: { cpus, aarch32, cmdline } }: Candidate): boolean =>
      cpus === board?.cpus && aarch32 === board.aarch32 && cmdline === board.cmdline;
    const usable = board ? candidates.filter(isOnBoard) : candidates;
    if (usable.length === 0) return undefined;
    const [one, other] = [this.#dice.pick(usable), this.#dice.pick(usable)];
    return one.actions.length <= other.actions.length ? one : other;
  }

  /** The parent in one or two other circumstances. Only the actions matter, so any event may pass for an expectation. */
  #varied(parent: Candidate): Candidate {
    const events = parent.actions.map((action) => step(action, errno(0)));
    const names = [this.#dice.pick(VARIATION_NAMES), this.#dice.pick(VARIATION_NAMES)];
    const scenario = varied({ topology: parent.topology, events } as unknown as Scenario, names);
    const candidate = scenario && candidateOf(scenario);
    const isNewBoard = this.options.fewTopologies && candidate?.topology.cpus !== parent.topology.cpus;
    return candidate && !isNewBoard && this.#isUsable(candidate) ? candidate : parent;
  }

  #topologyFor(parent: Candidate | undefined): Topology {
    if (parent && this.#dice.chance(0.8)) return parent.topology;
    return this.#machines.withCgroup(this.#board ?? parent?.topology ?? this.#machines.any());
  }

  /** Replays the parent with a few changes, or none. What a change leaves unfit is chosen anew. */
  #mutate({ actions }: Candidate, chooser: Chooser, teller: Storyteller): void {
    const dice = this.#dice;
    const replay = (action: Action): void => chooser.grant(exactly(action));
    const splice = (): void => {
      const donor = this.#parent(dice.pick([this.#kept, this.#seeds]))?.actions ?? [];
      donor.slice(dice.below(donor.length)).slice(0, this.#limits.times).forEach(replay);
    };
    const rate = dice.pick([0, 1, 2, 4]) / actions.length;
    for (const action of actions) {
      const mutation =
        dice.chance(rate) && dice.pick(['insert', 'insert', 'repeat', 'drop', 'splice', 'change', 'change']);
      if (mutation === 'insert') teller.step();
      if (mutation === 'splice') splice();
      if (mutation === 'change')
        chooser.grant(exactly(action, dice.pick(parametersOf(action.verb).map(([name]) => name))));
      else if (mutation !== 'drop') replay(action);
      if (mutation === 'repeat') teller.repeat();
    }
  }
}

/** A wish for this action and no further argument, but for the one that is left `open`. */
function exactly(action: Action, open?: string): Wish {
  const fixed = parametersOf(action.verb).filter(([name]) => name !== open);
  const values = fixed.map(([name]) => [name, (action as Record<string, unknown>)[name]]);
  return Object.fromEntries([['verb', action.verb], ...values]) as Wish;
}
