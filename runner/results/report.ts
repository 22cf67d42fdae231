// The outcome of a run as plain data. It is also the JSON report, so keys may be added but never changed.
import type { CpuList } from '../../src/cpus/cpu-set.js';
import type { Crash } from '../../src/engine/engine-error.js';
import type { Capabilities } from '../../src/engine/engine.js';
import type { Edition } from '../../src/scenario/editions.js';
import type { Observation, ObservationPath, Value } from '../../src/scenario/observation.js';
import type { CgroupVersion } from '../../src/scenario/topology.js';
import type { Place } from '../../src/yaml/problem.js';

export type { Place };

export type Status = 'pass' | 'fail' | 'skip' | 'error' | 'xfail' | 'xpass';

/** What identifies a scenario in every report and baseline. */
export interface ScenarioId {
  readonly file: string;
  readonly name: string;
  readonly cgroup: CgroupVersion;
  /** The variation of it, or several joined by `+`. Absent for the scenario as written. */
  readonly variation?: string;
}

export interface Mismatch extends Place {
  readonly kind: 'expect' | 'assume' | 'invariant';
  /** Counts from 1. */
  readonly event: number;
  readonly path: ObservationPath;
  /** The path in words: `affinity of app`. */
  readonly subject: string;
  /** In words: `2-3`, `no CPU`, `one of 0, EINVAL`, `within 2-3`. */
  readonly expected: string;
  /** In words: `2-3`, `no CPU`, `no such file`, `no such task`. */
  readonly actual: string;
  /** What was seen, as the engine gave it. Absent when there was nothing to see. */
  readonly value?: Value;
  /** For a mask, what a grid can show of each side. */
  readonly expectedCpus?: CpuList;
  readonly actualCpus?: CpuList;
  /** What the engine logged during the event, or the rule that it applied. */
  readonly notes?: readonly string[];
}

export interface CrashAt extends Crash {
  /** Counts from 1. */
  readonly event: number;
}

export type ClauseStatus = 'holds' | 'broken' | 'partial' | 'unchecked';

/** How one engine did on the selected scenarios of one clause. */
export interface ClauseVerdict {
  readonly id: string;
  readonly status: ClauseStatus;
  readonly passed: number;
  /** Those that broke this clause, whether or not a baseline knows. */
  readonly failed: number;
  /** Those that were skipped, were not played to their end, expect nothing of it, or failed first on another clause. */
  readonly skipped: number;
}

export interface Step {
  /** The event on one line, as a scenario spells it: `execve: { task: app, bits: 32 }`. */
  readonly event: string;
  readonly saw: Observation;
}

export interface Result extends ScenarioId {
  /** The engine's label. */
  readonly engine: string;
  readonly line: number;
  readonly status: Status;
  readonly covers: readonly string[];
  readonly tags: readonly string[];
  readonly topology: { readonly cpus: number; readonly aarch32: CpuList; readonly cmdline: string };
  readonly seconds: number;
  /** One line on what went wrong, or why the scenario was skipped. Absent when it passed. */
  readonly message?: string;
  /** All that did not hold at the event that decided the verdict. */
  readonly mismatches?: readonly Mismatch[];
  /** The clauses that the failure or crash breaks. */
  readonly breaks?: readonly string[];
  /** In a run with a baseline: the splats and broken invariants that followed the failure. */
  readonly later?: readonly Mismatch[];
  /** The kernel died of an event. This is an `error`, or an `xfail` if the baseline lists it. */
  readonly crash?: CrashAt;
  /** With a failure or a crash: the few events before it, each after its number. */
  readonly leadUp?: readonly string[];
  /** With a failure or a crash: the command that shows the scenario event by event. */
  readonly trace?: string;
  /** With an error: it came before the machine was up. */
  readonly unbooted?: true;
  /** In a comparison: whether the engine answered every event, or its kernel crashed. */
  readonly reachedEnd?: boolean;
  /** In a comparison: the event that the engine skipped, also if an expectation had failed before it. */
  readonly skippedAt?: { readonly event: number; readonly reason: string };
  /** The scenario has no `expect`, so its pass says nothing of its clauses. */
  readonly bare?: true;
  /** With an error: the last lines of the engine's console or standard error. */
  readonly output?: readonly string[];
  /** The reason that the baseline gives for this scenario. */
  readonly known?: string;
  /** How the baseline is out of date here: it now passes, fails differently, or is newly skipped. Fails the run. */
  readonly stale?: string;
  /** It fails or crashes, and the baseline knows of no such fault. */
  readonly regression?: true;
  /** The baseline was written before this release could give this result, so it cannot fail the run. */
  readonly ungated?: true;
  /** What the engine saw, event by event. Kept only for reports that show it. */
  readonly steps?: readonly Step[];
  /** How many further steps there was no room for. */
  readonly stepsOmitted?: number;
}

export interface EngineSummary {
  readonly label: string;
  readonly name?: string;
  readonly version?: string;
  readonly details?: Readonly<Record<string, string>>;
  readonly capabilities?: Capabilities;
  /** The edition of the document that it was held to. */
  readonly edition?: Edition;
  /** It could not start, or the run gave up on it. Scenarios that it never got have no result. */
  readonly error?: {
    readonly message: string;
    readonly output: readonly string[];
    /** Its kernel does not build or does not boot. */
    readonly untestable?: true;
    /** Its command or module does not exist. */
    readonly missing?: true;
  };
  /** For each clause of its edition. */
  readonly clauses?: readonly ClauseVerdict[];
  /** How many varied scenarios need more than it has, or assume what does not hold on it. They have no result. */
  readonly leftOut?: number;
}

/** A baseline entry that names no scenario. Fails the run. */
export interface Orphan extends ScenarioId {
  readonly engine: string;
  /** The entry's line in the baseline. */
  readonly line: number;
}

/** One value on which engines disagree. */
export interface Disagreement {
  readonly path: ObservationPath;
  readonly subject: string;
  /** The engines whose value the document forbids. Without any, it is silent. */
  readonly violators?: readonly string[];
  /** The clause and the rule that the first of them breaks. What holds on any Linux machine has no clause. */
  readonly clause?: string;
  readonly rule?: string;
  /** For each engine that observes it: the value, absent when there is none, and the same in words. */
  readonly seen: readonly { readonly engine: string; readonly value?: Value; readonly text: string }[];
}

/** The first event of a scenario at which the engines' observations part, and that a baseline does not know, if there is one. */
export interface Difference extends ScenarioId, Place {
  /** Counts from 1. */
  readonly event: number;
  /** As in `Step.event`. */
  readonly action: string;
  readonly disagreements: readonly Disagreement[];
  /** The reason that a baseline gives for it. It then fails nothing. */
  readonly known?: string;
  /** The baseline is older than the scenario. `known` then says so. */
  readonly ungated?: true;
  /** The crashes and splats that follow it, and that not all engines have alike. */
  readonly later?: readonly Difference[];
}

export interface Shard {
  /** Counts from 1. */
  readonly index: number;
  readonly total: number;
  /** A digest of the scenarios that were split, by which `merge` knows shards of one run. */
  readonly selection: string;
}

export interface Report {
  readonly version: 1;
  /** The version of asym32 that wrote it. */
  readonly asym32: string;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly seconds: number;
  readonly engines: readonly EngineSummary[];
  /** Engine by engine; for each, sorted by file and then as written. */
  readonly results: readonly Result[];
  readonly shard?: Shard;
  /** The variations that were asked for. */
  readonly variations?: readonly string[];
  /** What went unchecked or unexplained fails the run. */
  readonly strict?: true;
  /** It was written by `merge`. */
  readonly merged?: true;
  /** Why some scenarios were not replayed. */
  readonly stopped?: 'bail' | 'interrupt';
  readonly baseline?: {
    readonly file: string;
    readonly orphans: readonly Orphan[];
    /** The command that brings the file up to date. */
    readonly updateCommand: string;
    /** In a comparison: the listed differences that were not found. They fail it only under `strict`. */
    readonly gone?: readonly { readonly difference: string; readonly line: number }[];
  };
  /** What `--ignore` named, and how many of the selected scenarios were not played for it. */
  readonly ignored?: { readonly names: readonly string[]; readonly scenarios: number };
  /** Only from `compare`, where these decide the exit code and failed expectations do not. */
  readonly differences?: readonly Difference[];
}
