import type { ClauseId } from '../../src/scenario/clauses.js';
import type { Bounds } from './bounds.js';

/** A saved mask, or `undefined` for none. Its bounds differ in the CPUs that were offline, which nobody could see. */
export type Saved = Bounds | undefined;

/** What an engine that breaks one clause would have saved. */
type Mistake = readonly [clause: ClauseId, saved: Saved];

/** What a task may have saved, which shows only at its next 64-bit execve. */
export class SavedMask {
  static readonly NONE = new SavedMask([undefined], []);

  /** @param mistakes The latest last. They tell which clause a wrong restore breaks. */
  private constructor(
    readonly possible: readonly Saved[],
    readonly mistakes: readonly Mistake[],
  ) {}

  /** After step 1, which saves `mask` unless one is saved already. */
  saving(mask: Bounds, isSure: boolean): SavedMask {
    const possible = this.possible.flatMap((saved) => saved ?? (isSure ? mask : [mask, undefined]));
    const mistakes = this.mistakes.map(([clause, saved]): Mistake => [clause, saved ?? mask]);
    const next = new SavedMask(distinct(possible), mistakes);
    return this.#any ? next.mistakenFor('execve.saved-over-execve', mask) : next;
  }

  /** After step 2 or 3, which save nothing. The document stresses that for a deadline task. */
  notSaving(mask: Bounds, isDeadline: boolean): SavedMask {
    if (this.#any) return this.mistakenFor('execve.saved-over-execve', undefined);
    return isDeadline ? this.mistakenFor('deadline.skips-narrowing', mask) : this;
  }

  inherited(): SavedMask {
    return this.#any ? this.mistakenFor('execve.saved-over-fork', undefined) : this;
  }

  /** After an event that, by `clause`, forgets it. */
  dropped(clause: ClauseId): SavedMask {
    const stale = this.#any ?? this.mistakes.find(([each]) => each === clause)?.[1];
    return stale ? SavedMask.NONE.mistakenFor(clause, stale) : SavedMask.NONE;
  }

  /** After a violation, when it could be anything within `mask`. */
  static unknown(mask: Bounds): SavedMask {
    return new SavedMask([undefined, mask], []);
  }

  private mistakenFor(clause: ClauseId, saved: Saved): SavedMask {
    return new SavedMask(this.possible, [
      ...this.mistakes.filter(([each]) => each !== clause),
      [clause, saved],
    ]);
  }

  get #any(): Saved {
    return this.possible.find((saved) => saved !== undefined);
  }
}

function distinct(all: readonly Saved[]): Saved[] {
  return [...new Map(all.map((saved) => [`${saved?.least.bits} ${saved?.most.bits}`, saved])).values()];
}
