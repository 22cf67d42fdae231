import type { EngineError } from '../../src/engine/engine-error.js';
import type { Observation } from '../../src/scenario/observation.js';
import { firstParting, type Witness } from '../compare/disagreements.js';
import type { EnginePool } from '../execute/engine-pool.js';
import { isReference } from '../results/comparison.js';
import { type Finding, symptomOf } from './finding.js';
import { type Candidate, scriptOf, simplifiers } from './simplify.js';

type Played = Witness & { readonly observations: readonly Observation[] };

interface Breakdown {
  readonly engine: string;
  readonly error: EngineError;
  readonly candidate: Candidate;
}

/** Two engines, on which the same scenarios are played. */
export class Duel {
  readonly breakdowns: Breakdown[] = [];
  readonly usesKernel: boolean;

  /** @param ignored As `--ignore` takes them. */
  constructor(
    readonly engines: readonly [EnginePool, EnginePool],
    readonly ignored: readonly string[] = [],
  ) {
    this.usesKernel = engines.some(({ source }) => source.kind === 'kernel');
  }

  /** A difference, or else whether both engines got to the end. Throws `Halted`. */
  async play(candidate: Candidate): Promise<Finding | 'agreed' | 'skipped'> {
    const witnesses = await this.#witnesses(candidate);
    const parting = firstParting(witnesses, candidate.actions, this.ignored);
    if (!parting) {
      const isWhole =
        witnesses.every(({ observations }) => observations.length === candidate.actions.length) ||
        witnesses.every(({ crash }) => crash && crash.event === witnesses[0]?.crash?.event);
      return isWhole ? 'agreed' : 'skipped';
    }
    const length = parting.index + 1;
    const observations = witnesses[0]?.observations.slice(0, length) ?? [];
    return {
      topology: candidate.topology,
      actions: candidate.actions.slice(0, length),
      disagreements: parting.disagreements,
      observations,
    };
  }

  /**
   * Yields ever simpler findings with the same symptom, until none is left to try.
   * Holding to the symptom keeps a rare difference from shrinking into a common one.
   */
  async *shrink(start: Finding): AsyncGenerator<Finding> {
    const symptom = symptomOf(start);
    const tried = new Set<string>();
    let best = start;
    const improve = async (candidates: Iterable<Candidate>): Promise<boolean> => {
      for (const candidate of candidates) {
        const key = JSON.stringify([candidate.topology, candidate.actions]);
        if (tried.has(key)) continue;
        tried.add(key);
        const outcome = await this.play(candidate);
        if (typeof outcome === 'string' || symptomOf(outcome) !== symptom) continue;
        best = outcome;
        return true;
      }
      return false;
    };
    for (let before: Finding | undefined; before !== best;) {
      before = best;
      for (const simplify of simplifiers({ keepMachine: this.usesKernel })) {
        while (await improve(simplify(best))) yield best;
      }
    }
  }

  /** A real kernel goes second, and is spared the events that the other engine did not get through. */
  async #witnesses(candidate: Candidate): Promise<Played[]> {
    const isKernelFirst = this.engines[0].source.kind === 'kernel';
    const witnesses: Played[] = [];
    let { actions } = candidate;
    for (const pool of isKernelFirst ? this.engines.toReversed() : this.engines) {
      const played = { topology: candidate.topology, actions };
      const {
        observations = [],
        error,
        crash,
      } = actions.length > 0 ? await pool.applyEvents(scriptOf(played)) : {};
      const engine = pool.source.label;
      if (error && !crash) this.breakdowns.push({ engine, error, candidate: played });
      witnesses.push({
        engine,
        capabilities: pool.capabilities,
        observations,
        crash,
        isReference: isReference(pool.summary),
      });
      actions = actions.slice(0, crash?.event ?? observations.length);
    }
    return isKernelFirst ? witnesses.reverse() : witnesses;
  }
}
