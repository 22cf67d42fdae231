// The kinds of value in a scenario. Code that reads, checks, prints or renames a value goes by its kind.
import type { CpuList } from '../cpus/cpu-set.js';

export type Bits = 32 | 64;

/** What a scenario introduces under a name of its own choice. */
export type Named = 'task' | 'cpuset' | 'vcpu';

export interface NamedKind {
  /** A cpuset's name is its absolute path, with no trailing slash; the root is `/`. */
  readonly is: Named;
  /** The event introduces it. Otherwise an earlier one must have. */
  readonly creates?: true;
  /** The new task is a thread of the event's `task`. */
  readonly thread?: true;
  /** Which tasks the event ends, if it succeeds. */
  readonly ends?: 'itself' | 'its other threads';
}

export interface WordKind {
  readonly is: 'word';
  readonly words: readonly string[];
  /** Further words, each with the suite revision that added it. An engine must list them as features. */
  readonly later?: Readonly<Record<string, number>>;
}

export type Kind =
  | NamedKind
  | WordKind
  /** A `label` is a name that needs no introduction. */
  | { readonly is: 'cpu' | 'mask' | 'bits' | 'flag' | 'label' | 'errno' }
  | {
      readonly is: 'number';
      readonly min: number;
      readonly max: number;
      readonly examples: readonly number[];
    }
  /** Some of these words. A check holds for any list that has those which it gives. */
  | { readonly is: 'list'; readonly words: readonly string[]; readonly examples: readonly string[] }
  | { readonly is: 'fields'; readonly fields: Readonly<Record<string, Kind & Help>> };

/** What the schemas say, and an editor shows. */
export interface Help {
  readonly about: string;
  /** What to write, where the kind does not tell. */
  readonly title?: string;
  /** What the schema of the protocol says. In an observation's, `VERB` stands for the verb that shows it. */
  readonly sent?: string;
}

export type ValueOf<K> = K extends { fields: infer F }
  ? { readonly [N in keyof F]: ValueOf<F[N]> }
  : K extends { is: 'word'; words: readonly (infer W)[] }
    ? W | (K extends { later: infer L } ? keyof L : never)
    : K extends { is: infer I extends keyof PlainValues }
      ? PlainValues[I]
      : never;

interface PlainValues extends Record<Named | 'label', string> {
  cpu: number;
  mask: CpuList;
  bits: Bits;
  flag: boolean;
  number: number;
}

export const POLICY = {
  is: 'word',
  words: ['SCHED_DEADLINE', 'SCHED_OTHER'],
  later: { SCHED_FIFO: 3, SCHED_RR: 3, SCHED_BATCH: 3, SCHED_IDLE: 3 },
} as const satisfies Kind;

export const isRealTime = (policy: string): boolean => policy === 'SCHED_FIFO' || policy === 'SCHED_RR';

export function isNamed(kind: Kind): kind is NamedKind {
  return kind.is === 'task' || kind.is === 'cpuset' || kind.is === 'vcpu';
}

/** A value under the name of its argument or field. */
export interface Typed<K = Kind> {
  readonly name: string;
  readonly kind: K;
  readonly value: unknown;
}

export function fieldsOf({ fields }: Extract<Kind, { is: 'fields' }>, values: unknown): Typed[] {
  return Object.entries(fields).map(([name, kind]) => ({
    name,
    kind,
    value: (values as Record<string, unknown>)[name],
  }));
}
