import { cannotApply } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';
import type { Edition } from '../../src/scenario/editions.js';
import type { Event } from '../../src/scenario/scenario.js';
import type { Verb } from '../../src/scenario/verbs.js';
import type { Script } from '../execute/apply-events.js';
import { ActionSource } from './generate-actions.js';
import { Dice } from './generate-dice.js';
import { generateTopology } from './generate-topology.js';

export interface GenerateOptions {
  readonly seed: number;
  /** Only what all of these can do is generated. */
  readonly engines: readonly Capabilities[];
  /** The edition that each engine states. CPUs are isolated only if all state the same, as editions differ on that. */
  readonly editions?: readonly (Edition | undefined)[];
  readonly minEvents: number;
  /** Draws from a few machines, since each new one costs a boot. */
  readonly fewTopologies: boolean;
}

type Weights = Partial<Record<Verb, number>>;

const BASICS: Weights = { execve: 10, sched_setaffinity: 5, fork: 2, clone: 2, spawn: 1 };
const CPUSETS: Weights = { cpuset: 6, attach: 6 };
const HOTPLUG: Weights = { offline: 5, online: 4, suspend: 1 };
const DEADLINE: Weights = { sched_setattr: 6, sysctl: 2 };
/** Tasks whose masks only cpusets and hotplug decide. */
const CONFINEMENT: Weights = { execve: 3, ...CPUSETS, offline: 5, online: 3 };
const THE_REST: Weights = { exit: 1, personality: 2, kvm_vcpu_init: 1, kvm_run: 4 };

/** A scenario that keeps to a few verbs reaches deeper states than one that spreads over all of them. */
const THEMES: readonly Weights[] = [
  BASICS,
  { ...BASICS, ...CPUSETS },
  { ...BASICS, ...CPUSETS, ...HOTPLUG },
  { ...BASICS, ...CPUSETS, ...DEADLINE },
  CONFINEMENT,
  CONFINEMENT,
  { ...BASICS, ...HOTPLUG },
  { ...BASICS, ...DEADLINE },
  { ...BASICS, ...HOTPLUG, ...THE_REST },
  { ...BASICS, ...CPUSETS, ...HOTPLUG, ...DEADLINE, ...THE_REST },
];

/** Chance alone is slow to put a 32-bit task into a nested cpuset. */
const NESTED_OPENING: readonly Verb[] = ['cpuset', 'cpuset', 'spawn', 'execve', 'attach'];

const EXTRA_EVENTS = 12;
const ATTEMPTS_FOR_EACH_EVENT = 20;

/** Valid random scenarios without end, or none if the engines share no machine. The same options give the same ones. */
export function* generateScripts({
  seed,
  engines,
  editions = [],
  minEvents,
  fewTopologies,
}: GenerateOptions): Generator<Script> {
  const isolates = new Set(editions).size === 1 && editions[0] !== undefined;
  for (const seeds = new Dice(seed); ;) {
    const dice = seeds.split();
    const topology = generateTopology(dice, engines, { few: fewTopologies, isolates });
    if (!topology) return;
    const theme = dice.pick(THEMES);
    const verbs = Object.entries(theme).map(([verb, weight]) => [weight, verb as Verb] as const);
    const opening = theme.attach && dice.chance(0.6) ? NESTED_OPENING : [];
    const source = new ActionSource(dice, topology);
    const events: Event[] = [];
    const length = minEvents + dice.below(EXTRA_EVENTS + 1);
    for (let attempt = 0; events.length < length && attempt < length * ATTEMPTS_FOR_EACH_EVENT; attempt++) {
      const action = source.propose(opening[attempt] ?? dice.weighted(verbs));
      if (engines.some((capabilities) => cannotApply(capabilities, action) !== undefined)) continue;
      source.accept(action);
      events.push({ action, expect: [], assume: [] });
    }
    yield {
      topology,
      events: events.length > 0 ? events : [{ action: { verb: 'observe' }, expect: [], assume: [] }],
    };
  }
}
