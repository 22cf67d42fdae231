import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { ClauseId } from '../../src/scenario/clauses.js';
import type { Observation, ObservationPath, Value } from '../../src/scenario/observation.js';
import { cpusOf, valueAt } from '../../src/scenario/observed-values.js';
import type { Check, Matcher } from '../../src/scenario/scenario.js';
import { holds } from '../verdict/matches.js';
import { admits, around, type Bounds, exactly, matcherOf, onlyMask } from './bounds.js';
import type { Knowledge, Task } from './knowledge.js';

/** Why a value must be as it is. Without a clause, the rule holds on any Linux machine. */
export interface Grounds {
  readonly clause?: ClauseId | undefined;
  readonly rule: string;
}

export interface Ruling extends Grounds {
  readonly path: ObservationPath;
}

export interface Breach extends Ruling {
  readonly allowed: Matcher;
  /** For a mask: the bounds of all that is allowed. */
  readonly bounds?: Bounds;
}

/** One event before the judge. Each rule states what it allows, and learns what the engine showed. */
export class Hearing {
  readonly rulings: Ruling[] = [];
  readonly breaches: Breach[] = [];
  /** What the engine chose, where it had a choice or made a mistake. Later rulings build on it. */
  readonly choices: Check[] = [];
  /** The clauses that this event could have shown to be broken. */
  readonly tested = new Set<ClauseId>();
  /** The tasks whose masks have been ruled on. */
  readonly decided = new Set<Task>();
  /** Whether the judge can no longer follow the machine. */
  isLost = false;
  /** The clause by which this event leaves tasks as they are, if there is one. */
  keptBy: ClauseId | undefined;

  constructor(
    readonly machine: Knowledge,
    readonly saw: Observation,
  ) {}

  get succeeded(): boolean {
    return this.saw.errno === 0;
  }

  mustSucceed(grounds: Grounds): void {
    this.demand(['errno'], 0, grounds);
  }

  mustFail(grounds: Grounds, errno = 'any'): void {
    this.demand(['errno'], errno, grounds);
  }

  /** Does nothing if the engine does not show the value. */
  demand(path: ObservationPath, allowed: Matcher, grounds: Grounds): void {
    if (this.saw[path[0]] === undefined) return;
    this.#record(path, grounds);
    if (holds({ path, matcher: allowed }, this.saw)) return;
    this.#accuse({ ...grounds, path, allowed });
    this.accept(path);
  }

  /** Takes whatever the engine shows, if it does. */
  accept(path: ObservationPath): Value | undefined {
    const value = this.saw[path[0]] === undefined ? undefined : valueAt(this.saw, path);
    if (value !== undefined && path[0] !== 'errno') this.choices.push({ path, matcher: value });
    return value;
  }

  /** Holds a list of CPUs to the one that is `due`, if one is, and gives what it is now. */
  cpus(path: ObservationPath, due: CpuSet | undefined, grounds: Grounds): CpuSet | undefined {
    if (due === undefined) return cpusOf(this.accept(path));
    this.demand(path, due.toString(), grounds);
    return cpusOf(valueAt(this.saw, path)) ?? due;
  }

  shownMask({ name }: Task): CpuSet | undefined {
    return cpusOf(valueAt(this.saw, ['affinity', name]));
  }

  /** Holds a task's mask to one of the choices, and tells whether it is. No engine shows init's. */
  mask(task: Task, choices: readonly Bounds[], grounds: Grounds): boolean {
    const [path, bounds, shown] = [['affinity', task.name] as const, around(choices), this.shownMask(task)];
    const isAllowed = !shown || choices.some((choice) => admits(choice, shown));
    this.decided.add(task);
    task.mask = shown ? exactly(shown) : bounds;
    task.dormant = CpuSet.EMPTY;
    if (task.name !== '') this.#record(path, grounds);
    if (!shown) return true;
    if (!isAllowed) this.#accuse({ ...grounds, path, allowed: matcherOf(choices), bounds });
    if (!isAllowed || !onlyMask(bounds)) this.accept(path);
    return isAllowed;
  }

  #accuse(breach: Breach): void {
    if (!this.isLost) this.breaches.push(breach);
  }

  #record(path: ObservationPath, grounds: Grounds): void {
    this.rulings.push({ ...grounds, path });
    if (grounds.clause && this.saw[path[0]] !== undefined) this.tested.add(grounds.clause);
  }
}

/** What holds for a 64-bit task on any Linux machine holds for a 32-bit one by the document. */
export function alike({ bits }: Pick<Task, 'bits'>, rule: string): Grounds {
  return { clause: bits === 32 ? 'compat.same-otherwise' : undefined, rule };
}
