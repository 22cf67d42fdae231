import type { Edition } from '../scenario/editions.js';
import type { Observable, Observation } from '../scenario/observation.js';
import type { CgroupVersion, Topology } from '../scenario/topology.js';
import { type Action, type Feature, parametersOf, type Verb, VERB_NAMES } from '../scenario/verbs.js';

type Awaitable<T> = T | Promise<T>;

export type { Feature };

/** Each feature, with the suite revision that added it. */
export const FEATURE_SINCE = new Map(
  VERB_NAMES.flatMap(parametersOf)
    .flatMap(([, kind]) => [
      ...(kind.feature === undefined ? [] : [[kind.feature, kind.since ?? 1] as const]),
      ...Object.entries((kind.is === 'word' && kind.later) || {}),
    ])
    .sort(([, a], [, b]) => a - b) as [Feature, number][],
);

export const FEATURES: readonly Feature[] = [...FEATURE_SINCE.keys()];

/** What an engine can do. A key that is left out means all of protocol version 1. A scenario that needs more is skipped. */
export interface Capabilities {
  readonly verbs?: readonly Verb[];
  readonly features?: readonly Feature[];
  readonly cgroups?: readonly CgroupVersion[];
  /** `errno` is always observed. */
  readonly observes?: readonly Observable[];
  /** The names of the kernel parameters that it understands. */
  readonly cmdline?: readonly string[];
  readonly maxCpus?: number;
}

/** An answer for what an engine finds it cannot do only once it is asked. The scenario is skipped. */
export interface Skip {
  readonly skip: string;
}

export interface Machine {
  apply(action: Action): Awaitable<Observation | Skip>;
  /** Called when the scenario is over, unless the engine broke. */
  stop?(): Awaitable<void>;
  /** On a device: its own number for each CPU that an observation can show. */
  readonly fitting?: readonly number[];
}

/** What an engine has that cannot boot at will, and fits scenarios onto one live machine. */
export interface FixedMachine {
  /** Why it will not play these events, if it will not. Asking spares the machine a scenario that would stop halfway. */
  declines(topology: Topology, actions: readonly Action[]): string | undefined;
  /** What random scenarios should keep to, and machines for them. */
  readonly limits: Capabilities;
  readonly boards: readonly Topology[];
}

export interface EngineInfo {
  readonly name: string;
  readonly version?: string;
  readonly capabilities?: Capabilities;
  /** The edition of the document that it is held to. The default is the first. */
  readonly edition?: Edition;
  /** Facts for the reports, such as a kernel's release. */
  readonly details?: Readonly<Record<string, string>>;
}

/** An engine has one machine at a time: to run scenarios side by side, the runner opens several engines. */
export interface Engine extends EngineInfo {
  /** The default time-out of a scenario is this many times as long, as for a kernel with KASAN. */
  readonly slowdown?: number;
  boot(topology: Topology): Awaitable<Machine | Skip>;
  readonly fixed?: FixedMachine;
  /** Frees all that the engine holds. It may be called while `boot` or `apply` is pending, and must end them. */
  close?(): Awaitable<void>;
  /** The last lines of the engine's console or standard error, for the report of a timeout. */
  lastOutput?(): readonly string[];
}

export interface OpenOptions {
  /** Aborts an opening that is still under way. */
  readonly signal?: AbortSignal;
  /** Whether a real kernel is restored from a snapshot (the default), or booted for each scenario. */
  readonly snapshots?: boolean;
  /** Hears of slow one-time work, such as a download. */
  readonly onProgress?: (message: string) => void;
  /** Holds the engine to this edition, and not to its own. `reference` then follows it. */
  readonly edition?: Edition;
  /** Where Debian's kernels are fetched from. */
  readonly mirror?: string;
  /** Files with further options for a kernel that is built. */
  readonly kconfig?: readonly string[];
  /** Whether a device also plays what may crash or suspend it. */
  readonly risky?: boolean;
  /** Hears remarks that matter only to someone who asks for details. */
  readonly onNote?: (message: string) => void;
  /** Hears what a plug-in logs, as it comes. */
  readonly onOutput?: (text: string) => void;
}

export function isSkip(answer: object): answer is Skip {
  return 'skip' in answer;
}
