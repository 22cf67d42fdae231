import { unobserved } from '../../src/engine/capabilities.js';
import type { EngineInfo } from '../../src/engine/engine.js';
import type { ClauseId } from '../../src/scenario/clauses.js';
import { FIRST_EDITION } from '../../src/scenario/editions.js';
import {
  isPerTask,
  type Observation,
  type ObservationPath,
  type Value,
} from '../../src/scenario/observation.js';
import { samePath, valueAt } from '../../src/scenario/observed-values.js';
import type { Check } from '../../src/scenario/scenario.js';
import type { Topology } from '../../src/scenario/topology.js';
import type { Action } from '../../src/scenario/verbs.js';
import type { CrashAt } from '../results/report.js';
import { Invariants } from '../verdict/invariants.js';
import { bootOf } from './boot.js';
import { type Breach, Hearing, type Ruling } from './hearing.js';
import { Knowledge } from './knowledge.js';
import { situationOf } from './situation.js';
import { sysfs } from './sysfs.js';
import { unchanged } from './unchanged.js';
import { hear } from './verbs.js';

/** A breach of a rule says what was allowed. Every scenario forbids the other kinds without a word. */
export type Violation =
  | (Breach & { readonly kind: 'breach' })
  | (Ruling & { readonly kind: 'invariant'; readonly expected: string; readonly value: Value | undefined })
  | (Ruling & { readonly kind: 'splat' | 'crash' });

export interface Judgement {
  /** The gravest first. */
  readonly violations: readonly Violation[];
  /** The rule behind each value that the event decided. */
  readonly rulings: readonly Ruling[];
  /** What the engine chose that another need not have. Later judgements hold only where these do. */
  readonly choices: readonly Check[];
  /** The clauses that the event could have shown to be broken. */
  readonly tested: Iterable<ClauseId>;
  /** The same for events that put the same question in the same circumstances. */
  readonly situation: string;
}

type Defendant = Pick<EngineInfo, 'edition' | 'capabilities'>;

/** What one engine saw of a scenario. It may have stopped early. */
export interface Run extends Defendant {
  readonly observations: Iterable<Observation>;
  readonly crash?: CrashAt | undefined;
}

/**
 * Holds a run to the document, event by event. The question is whether what the engine shows is allowed after what
 * that engine has shown so far, so judging goes on after an open choice and after a violation. Where the judge
 * cannot know, it allows.
 */
export function judgeRun(topology: Topology, actions: readonly Action[], run: Run): Judgement[] {
  const judge = new Judge(topology, run);
  const judgements: Judgement[] = [];
  for (const saw of run.observations) {
    const action = actions[judgements.length];
    if (!action) break;
    judgements.push(judge.after(action, saw));
  }
  const fatal = run.crash && actions[judgements.length];
  return fatal ? [...judgements, judge.crashed(fatal)] : judgements;
}

class Judge {
  readonly #invariants: Invariants;
  readonly #unobserved: readonly string[];
  /** Nothing, once the judge cannot follow the machine. Invariants, splats and crashes still count then. */
  #machine: Knowledge | undefined;
  /** The wrong values that the last event left. */
  #standing: readonly string[] = [];

  constructor(topology: Topology, { edition = FIRST_EDITION, capabilities }: Defendant) {
    const boot = bootOf(topology, edition);
    this.#machine = boot && new Knowledge(boot, topology.cgroup);
    this.#invariants = new Invariants(topology);
    this.#unobserved = unobserved(capabilities);
  }

  after(action: Action, shown: Observation): Judgement {
    const saw = this.#claimed(shown);
    const hearing = this.#hear(action, saw);
    const { rulings = [], breaches = [], tested = [] } = hearing ?? {};
    const rulingOn = (path: ObservationPath): Ruling | undefined =>
      rulings.find((each) => samePath(each.path, path));
    const broken = this.#invariants.violations(saw, action).map(({ path, expected }): Violation => {
      const { clause } = breaches.find((each) => samePath(each.path, path)) ?? {};
      return {
        kind: 'invariant',
        path,
        clause,
        rule: 'an invariant is broken',
        expected,
        value: valueAt(saw, path),
      };
    });
    if (broken.some(({ path }) => isPerTask(path[0]) && !this.#knows(path, saw))) this.#machine = undefined;

    // After a wrong errno, the other values only follow from that.
    const isErrnoWrong = breaches[0]?.path[0] === 'errno';
    const violations = this.#fresh(saw, [
      ...(saw.splat ? [faultIn(action, rulings, 'splat')] : []),
      ...broken,
      ...breaches
        .slice(0, isErrnoWrong ? 1 : undefined)
        .map((breach) => ({ ...breach, kind: 'breach' as const })),
    ]);

    const hadToSucceed =
      saw.errno === 0 && !isErrnoWrong && (action.verb === 'observe' || rulingOn(['errno']));
    const choices: Check[] = [...(hearing?.choices ?? [])];
    if (!hadToSucceed) choices.unshift({ path: ['errno'], matcher: saw.errno });
    if (saw.splat) choices.push({ path: ['splat'], matcher: true });
    return { violations, rulings, choices, tested, situation: hearing ? situationOf(hearing, action) : '' };
  }

  /** The kernel died of this event. */
  crashed(action: Action): Judgement {
    const { rulings = [] } = this.#hear(action, { errno: 0 }) ?? {};
    return {
      violations: [faultIn(action, rulings, 'crash')],
      rulings,
      choices: [],
      tested: [],
      situation: '',
    };
  }

  #hear(action: Action, saw: Observation): Hearing | undefined {
    if (this.#machine?.boot.unknownVerbs.has(action.verb)) this.#machine = undefined;
    if (!this.#machine) return undefined;
    const hearing = new Hearing(this.#machine, saw);
    hear(hearing, action);
    if (!hearing.isLost) {
      sysfs(hearing);
      unchanged(hearing);
    }
    if (hearing.isLost) this.#machine = undefined;
    return hearing;
  }

  /** Whether the judge and the engine agree that a task lives. */
  #knows(path: ObservationPath, saw: Observation): boolean {
    return this.#machine?.tasks.has(path[1] ?? '') === true && valueAt(saw, path) !== undefined;
  }

  /** An engine answers only for what it claims to observe. */
  #claimed(saw: Observation): Observation {
    if (!this.#unobserved.some((key) => key in saw)) return saw;
    const claimed = Object.entries(saw).filter(([key]) => !this.#unobserved.includes(key));
    return { ...Object.fromEntries(claimed), errno: saw.errno };
  }

  /** One violation for each value. A value that stays wrong counts only when it goes wrong. */
  #fresh(saw: Observation, all: readonly Violation[]): Violation[] {
    const keyOf = ({ path }: Violation): string => JSON.stringify([path, valueAt(saw, path)]);
    const before = this.#standing;
    const distinct = all.filter(
      (each, index) => all.findIndex(({ path }) => samePath(path, each.path)) === index,
    );
    this.#standing = distinct
      .filter(({ kind, path }) => kind === 'invariant' || path[0] === 'sysfs')
      .map(keyOf);
    return distinct.filter((each) => !before.includes(keyOf(each)));
  }
}

/** A splat or a crash comes under the clause that decides the mask of the task that acts, or else the errno. */
function faultIn(action: Action, rulings: readonly Ruling[], kind: 'splat' | 'crash'): Violation {
  const clauseOn = (path: ObservationPath): ClauseId | undefined =>
    rulings.find((ruling) => samePath(ruling.path, path))?.clause;
  const clause = ('task' in action ? clauseOn(['affinity', action.task]) : undefined) ?? clauseOn(['errno']);
  return {
    kind,
    path: ['splat'],
    clause,
    rule: kind === 'splat' ? 'the kernel logs a splat' : 'the kernel crashes',
  };
}
