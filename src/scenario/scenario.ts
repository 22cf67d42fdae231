import type { CpuList } from '../cpus/cpu-set.js';
import type { ClauseId } from './clauses.js';
import type { ObservationPath, Value } from './observation.js';
import type { Topology } from './topology.js';
import type { Action } from './verbs.js';

/**
 * A value stands for itself, except that the errno `any` stands for every failure, an affinity of `null` for a task
 * that is gone, and the words of a list for any list that has them.
 */
export type Matcher = Value | { readonly one_of: readonly Matcher[] } | { readonly within: CpuList };

export interface Check {
  readonly path: ObservationPath;
  readonly matcher: Matcher;
}

export interface Event {
  readonly action: Action;
  /** As written: the runner adds the defaults for `errno` and `splat`. */
  readonly expect: readonly Check[];
  readonly assume: readonly Check[];
  /** Which of the scenario's clauses `expect` is about. The default is all of them. */
  readonly covers?: readonly ClauseId[];
  /** The variation that added it. */
  readonly added?: string;
  /** In a varied scenario: the index of the written event that it is, or that it was added before. */
  readonly written?: number;
}

/** Where a scenario is written. Finer places are looked up in the text when a message needs one. */
export interface Origin {
  /** The file's name as reports give it. */
  readonly file: string;
  /** The whole file, decoded. */
  readonly text: string;
  /** The offsets in `text` of this scenario's YAML document. */
  readonly start: number;
  readonly end: number;
  /** The line of the scenario's first key. */
  readonly line: number;
}

/** One case to replay. A document that lists several cgroup versions gives one for each. */
export interface Scenario {
  readonly name: string;
  readonly description?: string;
  readonly covers: readonly ClauseId[];
  readonly tags: readonly string[];
  /** As written. It counts only in the shipped suite. */
  readonly since?: number;
  /** For a scenario of the shipped suite alone: the revision of the suite that added it. */
  readonly revision?: number;
  /** The variation, or several joined by `+`, that made it from the one that is written. */
  readonly variation?: string;
  readonly topology: Topology;
  readonly events: readonly Event[];
  readonly origin: Origin;
}

/** Goes up by one in each release that adds scenarios to the shipped suite, or can play more than the last. */
export const SUITE_REVISION = 3;
