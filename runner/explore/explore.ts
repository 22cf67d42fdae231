import type { ClauseId } from '../../src/scenario/clauses.js';
import { allBut } from '../compare/ignore.js';
import { unlessHalted } from '../execute/engine-pool.js';
import { machineByMachine } from '../execute/playing-order.js';
import type { Candidate } from '../generate/candidate.js';
import { Generator } from '../generate/generator.js';
import type { Arena, Outcome } from './arena.js';
import { lineOf } from './finding.js';
import { type Kind, Kinds } from './kinds.js';

interface ExploreOptions {
  readonly seed: number;
  readonly runs: number;
  /** No new scenario starts after this many seconds. */
  readonly seconds: number;
  readonly minEvents: number;
  /** How many scenarios are under way at once. The findings do not depend on it. */
  readonly jobs?: number;
  /** Scenarios to start from. */
  readonly seeds?: readonly Candidate[];
  /** A finding whose line this accepts is only counted. */
  readonly isKnown?: (line: string) => boolean;
  readonly onProgress?: (exploration: Exploration) => void;
}

export interface Exploration {
  runs: number;
  /** Played to the end, with no finding. */
  clean: number;
  /** An engine did not get to the end, and there was no finding up to there. */
  skipped: number;
  readonly kinds: readonly Kind[];
  /** The known lines that were met. */
  readonly known: Set<string>;
  /** For each clause, the number of scenarios that could have shown it to be broken. */
  readonly tested: Map<ClauseId, number>;
}

/** Scenarios are played side by side in batches, and what each batch finds steers the next. */
const BATCH = { kernel: 64, other: 8 };

/** Plays random scenarios, and sorts their findings into kinds. If it halts, what it found stays. */
export async function explore(arena: Arena, options: ExploreOptions): Promise<Exploration> {
  const { seed, runs, seconds, minEvents, jobs = 1, seeds, isKnown, onProgress } = options;
  const end = performance.now() + seconds * 1000;
  const kinds = new Kinds(arena, end);
  const exploration: Exploration = {
    runs: 0,
    clean: 0,
    skipped: 0,
    known: new Set(),
    tested: new Map(),
    get kinds() {
      return kinds.all;
    },
  };
  const generator = new Generator({
    seed,
    engines: [
      ...arena.engines.map(({ capabilities, fixed }) => fixed?.limits ?? capabilities ?? {}),
      allBut(arena.ignored),
    ],
    editions: arena.engines.map(({ edition }) => edition),
    minEvents,
    fewTopologies: arena.usesKernel,
    boards: arena.engines.find(({ fixed }) => fixed)?.fixed?.boards,
    seeds,
  });
  const situations = new Set<string>();

  const learn = async (
    { topology, actions }: Candidate,
    { findings, isWhole, judgements }: Outcome,
  ): Promise<void> => {
    exploration.runs++;
    if (findings.length === 0) exploration[isWhole ? 'clean' : 'skipped']++;
    for (const clause of new Set(judgements.flatMap(({ tested }) => [...tested])))
      exploration.tested.set(clause, (exploration.tested.get(clause) ?? 0) + 1);

    const lastNew = judgements
      .map(({ situation }) => situations.size < situations.add(situation).size)
      .lastIndexOf(true);
    if (lastNew >= 0) generator.keep({ topology, actions: actions.slice(0, lastNew + 1) });

    // Of several findings with one line, the first is the shortest.
    for (const [line, finding] of new Map(findings.toReversed().map((each) => [lineOf(each), each]))) {
      if (isKnown?.(line)) exploration.known.add(line);
      else await kinds.add(finding);
    }
  };

  const search = async (): Promise<void> => {
    while (exploration.runs < runs && performance.now() < end) {
      const size = Math.min(runs - exploration.runs, BATCH[arena.usesKernel ? 'kernel' : 'other']);
      const batch = Array.from({ length: size }, () => generator.next()).filter((each) => each !== undefined);
      if (batch.length === 0) return;
      const outcomes = Array<Outcome | undefined>(size);
      const turns = machineByMachine(batch);
      const work = async (): Promise<boolean> => {
        for (const [index, candidate] of turns())
          if (performance.now() < end) outcomes[index] = await arena.play(candidate);
        return true;
      };
      const finished = await Promise.all(Array.from({ length: jobs }, () => unlessHalted(work())));
      for (const [index, outcome] of outcomes.entries()) {
        if (outcome) await unlessHalted(learn(batch[index] as Candidate, outcome));
        onProgress?.(exploration);
      }
      if (!finished.every(Boolean)) return;
    }
  };
  await search();
  return exploration;
}
