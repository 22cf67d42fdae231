// Sorts findings into kinds, each with its simplest scenario.
import { isDeepStrictEqual } from 'node:util';
import type { Arena } from './arena.js';
import { causesOf, type Finding, lineOf } from './finding.js';
import { replay, shrink } from './shrink.js';

/** Findings with one line in a baseline, and the same causes. */
export interface Kind {
  readonly line: string;
  readonly causes: readonly string[];
  /** The simplest one. */
  finding: Finding;
  count: number;
  /** A second replay did not show the same. */
  readonly unstable: boolean;
}

/** Shrinking takes a hundred replays or so. Past this many for one line, further findings are only counted. */
const SHRINKS_FOR_A_LINE = { kernel: 1, other: 3 };

export class Kinds {
  readonly #kinds: Kind[] = [];
  readonly #shrinks = new Map<string, number>();

  /** @param end No shrinking goes on after this, as `performance.now()` counts. */
  constructor(
    private readonly arena: Arena,
    private readonly end: number,
  ) {}

  /** A kind that needs all the causes of a simpler one with its line is most likely the same fault, and joins it. */
  get all(): Kind[] {
    const kept: Kind[] = [];
    for (const kind of this.#kinds.toSorted((a, b) => sizeOf(a.finding) - sizeOf(b.finding))) {
      const simpler = likeliestKind(
        kept.filter(({ unstable }) => unstable === kind.unstable),
        kind.finding,
      );
      if (simpler) simpler.count += kind.count;
      else kept.push({ ...kind });
    }
    return kept;
  }

  async add(found: Finding): Promise<void> {
    const line = lineOf(found);
    const shrinks = (this.#shrinks.get(line) ?? 0) + 1;
    this.#shrinks.set(line, shrinks);
    const most = SHRINKS_FOR_A_LINE[this.arena.usesKernel ? 'kernel' : 'other'];
    const like =
      likeliestKind(this.#kinds, found) ??
      (shrinks > 2 * most && this.#kinds.find((kind) => kind.line === line));
    if (like && shrinks > most) like.count++;
    else await this.#investigate(found);
  }

  async #investigate(found: Finding): Promise<void> {
    const repeats = async (finding: Finding): Promise<boolean> => {
      const again = await replay(this.arena, finding, finding);
      return isDeepStrictEqual(
        [again?.actions, again?.disagreements],
        [finding.actions, finding.disagreements],
      );
    };
    let [finding, unstable] = [found, false];
    try {
      unstable = !(await repeats(found));
      if (unstable) return;
      for await (finding of shrink(this.arena, found, this.end));
      unstable = !(await repeats(finding));
    } finally {
      // Also on an interrupt: a half-shrunk finding is worth keeping.
      this.#file(finding, unstable);
    }
  }

  #file(finding: Finding, unstable: boolean): void {
    const [line, causes] = [lineOf(finding), unstable ? [] : causesOf(finding)];
    const kind = this.#kinds.find(
      (each) => each.line === line && each.unstable === unstable && isDeepStrictEqual(each.causes, causes),
    );
    if (!kind) return void this.#kinds.push({ line, causes, finding, count: 1, unstable });
    kind.count++;
    if (sizeOf(finding) < sizeOf(kind.finding)) kind.finding = finding;
  }
}

/** A known kind that could account for a finding. */
function likeliestKind(kinds: readonly Kind[], finding: Finding): Kind | undefined {
  const [line, causes] = [lineOf(finding), causesOf(finding)];
  return kinds.find((kind) => kind.line === line && kind.causes.every((cause) => causes.includes(cause)));
}

/** Events count first, then the length of the rest. */
function sizeOf({ topology, actions }: Finding): number {
  return actions.length * 1000 + topology.cpus * 10 + JSON.stringify([topology, actions]).length;
}
