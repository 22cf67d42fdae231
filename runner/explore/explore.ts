import { isDeepStrictEqual } from 'node:util';
import { allBut } from '../compare/ignore.js';
import { unlessHalted } from '../execute/engine-pool.js';
import type { Duel } from './duel.js';
import { causesOf, type Finding, symptomOf } from './finding.js';
import { generateScripts } from './generate.js';

interface ExploreOptions {
  readonly seed: number;
  readonly runs: number;
  /** No new scenario starts after this many seconds. */
  readonly seconds: number;
  readonly minEvents: number;
  readonly onProgress?: (exploration: Exploration) => void;
}

/** Differences with one symptom and the same causes. */
export interface Kind {
  readonly symptom: string;
  readonly causes: readonly string[];
  /** The simplest one. */
  finding: Finding;
  count: number;
  /** A second replay did not show the same. */
  readonly unstable: boolean;
}

export interface Exploration {
  runs: number;
  agreed: number;
  /** An engine did not get to the end, and they agreed up to there. */
  skipped: number;
  readonly kinds: Kind[];
}

/** Shrinking takes a hundred replays or so. Past this many for one symptom, further differences are only counted. */
const SHRINKS_FOR_A_SYMPTOM = { kernel: 2, other: 60 };

/** Plays random scenarios on both engines, and sorts their differences into kinds. If it halts, what it found stays. */
export async function explore(duel: Duel, options: ExploreOptions): Promise<Exploration> {
  const exploration: Exploration = { runs: 0, agreed: 0, skipped: 0, kinds: [] };
  await unlessHalted(search(duel, exploration, options));
  return { ...exploration, kinds: withoutVariants(exploration.kinds) };
}

/** A kind that needs all the causes of a simpler one with its symptom is most likely the same fault, and joins it. */
function withoutVariants(kinds: readonly Kind[]): Kind[] {
  const kept: Kind[] = [];
  for (const kind of kinds.toSorted((a, b) => sizeOf(a.finding) - sizeOf(b.finding))) {
    const simpler = likeliestKind(
      kept.filter(({ unstable }) => unstable === kind.unstable),
      kind.finding,
    );
    if (simpler) simpler.count += kind.count;
    else kept.push(kind);
  }
  return kept;
}

async function search(
  duel: Duel,
  exploration: Exploration,
  { seed, runs, seconds, minEvents, onProgress }: ExploreOptions,
): Promise<void> {
  const end = performance.now() + seconds * 1000;
  const engines = [...duel.engines.map(({ capabilities }) => capabilities ?? {}), allBut(duel.ignored)];
  const shrinks = new Map<string, number>();
  for (const { topology, events } of generateScripts({
    seed,
    engines,
    editions: duel.engines.map(({ edition }) => edition),
    minEvents,
    fewTopologies: duel.usesKernel,
  })) {
    if (exploration.runs >= runs || performance.now() >= end) return;
    const outcome = await duel.play({ topology, actions: events.map(({ action }) => action) });
    exploration.runs++;
    if (typeof outcome === 'string') {
      exploration[outcome]++;
    } else {
      const symptom = symptomOf(outcome);
      shrinks.set(symptom, (shrinks.get(symptom) ?? 0) + 1);
      const isEnough =
        (shrinks.get(symptom) ?? 0) > SHRINKS_FOR_A_SYMPTOM[duel.usesKernel ? 'kernel' : 'other'];
      const like = isEnough ? likeliestKind(exploration.kinds, outcome) : undefined;
      if (like) like.count++;
      else await investigate(duel, outcome, exploration.kinds, end);
    }
    onProgress?.(exploration);
  }
}

async function investigate(duel: Duel, found: Finding, kinds: Kind[], end: number): Promise<void> {
  const repeats = async (finding: Finding): Promise<boolean> => {
    const again = await duel.play(finding);
    return (
      typeof again !== 'string' &&
      isDeepStrictEqual([again.actions, again.disagreements], [finding.actions, finding.disagreements])
    );
  };
  let [finding, unstable] = [found, false];
  try {
    unstable = !(await repeats(found));
    if (unstable) return;
    for await (finding of duel.shrink(found)) if (performance.now() >= end) break;
    unstable = !(await repeats(finding));
  } finally {
    // Also on an interrupt: a half-shrunk difference is worth keeping.
    file(kinds, finding, unstable);
  }
}

function file(kinds: Kind[], finding: Finding, unstable: boolean): void {
  const [symptom, causes] = [symptomOf(finding), unstable ? [] : causesOf(finding)];
  const kind = kinds.find(
    (each) =>
      each.symptom === symptom && each.unstable === unstable && isDeepStrictEqual(each.causes, causes),
  );
  if (!kind) {
    kinds.push({ symptom, causes, finding, count: 1, unstable });
    return;
  }
  kind.count++;
  if (sizeOf(finding) < sizeOf(kind.finding)) kind.finding = finding;
}

/** A known kind that could account for a difference. */
function likeliestKind(kinds: readonly Kind[], finding: Finding): Kind | undefined {
  const [symptom, causes] = [symptomOf(finding), causesOf(finding)];
  return kinds.find(
    (kind) => kind.symptom === symptom && kind.causes.every((cause) => causes.includes(cause)),
  );
}

/** Events count first, then the length of the rest. */
function sizeOf({ topology, actions }: Finding): number {
  return actions.length * 1000 + topology.cpus * 10 + JSON.stringify([topology, actions]).length;
}
