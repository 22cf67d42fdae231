import type { Candidate } from '../generate/candidate.js';
import { simplifiers } from '../generate/simplify.js';
import type { Arena } from './arena.js';
import { type Finding, lineOf } from './finding.js';

/** The finding of the same kind that a candidate gives, if it gives one. */
export async function replay(
  arena: Arena,
  candidate: Candidate,
  like: Finding,
): Promise<Finding | undefined> {
  const { findings } = await arena.play({ topology: candidate.topology, actions: candidate.actions });
  return findings.find((each) => lineOf(each) === lineOf(like));
}

/**
 * Yields ever simpler findings of the same kind, until none is left to try or the time is up. Holding to the kind
 * keeps a rare fault from shrinking into a common one.
 *
 * @param end As `performance.now()` counts.
 */
export async function* shrink(arena: Arena, start: Finding, end: number): AsyncGenerator<Finding> {
  const keepMachine = arena.usesKernel;
  const onModel = arena.standIn && (await replay(arena.standIn, start, { ...start, detail: '' }));
  if (arena.standIn && onModel) {
    let simplest = onModel;
    for await (simplest of simpler(arena.standIn, onModel, keepMachine, Infinity));
    const confirmed = await replay(arena, simplest, start);
    if (confirmed) {
      yield confirmed;
      return;
    }
  }
  yield* simpler(arena, start, keepMachine, end);
}

async function* simpler(
  arena: Arena,
  start: Finding,
  keepMachine: boolean,
  end: number,
): AsyncGenerator<Finding> {
  const keyOf = ({ topology, actions }: Candidate): string => JSON.stringify([topology, actions]);
  const tried = new Set([keyOf(start)]);
  let best = start;
  const improve = async (candidates: Iterable<Candidate>): Promise<boolean> => {
    for (const candidate of candidates) {
      if (performance.now() >= end) return false;
      if (tried.size === tried.add(keyOf(candidate)).size) continue;
      const found = await replay(arena, candidate, start);
      if (!found) continue;
      best = found;
      return true;
    }
    return false;
  };
  for (let before: Finding | undefined; before !== best;) {
    before = best;
    for (const simplify of simplifiers({ keepMachine })) {
      while (await improve(simplify(best))) yield best;
    }
  }
}
