import type { EngineError } from '../../src/engine/engine-error.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Witness } from '../compare/disagreements.js';
import type { EnginePool } from '../execute/engine-pool.js';
import { type Candidate, scriptOf } from '../generate/candidate.js';
import type { Judgement } from '../judge/judge.js';
import type { Finding } from './finding.js';

export type Played = Witness & { readonly observations: readonly Observation[] };

export interface Outcome {
  readonly findings: readonly Finding[];
  /** Whether every engine got to the end, or crashed as the others did. */
  readonly isWhole: boolean;
  /** Of the engine under test, as far as it got. */
  readonly judgements: readonly Judgement[];
}

interface Breakdown {
  readonly engine: string;
  readonly error: EngineError;
  readonly candidate: Candidate;
}

/** The engines on which scenarios are played, and what counts as a finding there. */
export abstract class Arena {
  readonly breakdowns: Breakdown[] = [];
  readonly usesKernel: boolean;

  /**
   * @param ignored As `--ignore` takes them.
   * @param standIn The same arena with a real kernel's model in its place, which is thousands of times as fast.
   */
  constructor(
    readonly engines: readonly EnginePool[],
    readonly ignored: readonly string[] = [],
    readonly standIn?: Arena,
  ) {
    this.usesKernel = engines.some(({ source }) => source.kind === 'kernel');
  }

  /** Throws `Halted`. */
  abstract play(candidate: Candidate): Promise<Outcome>;

  protected async witness(pool: EnginePool, candidate: Candidate): Promise<Played> {
    const { capabilities, edition, source } = pool;
    const {
      observations = [],
      error,
      crash,
    } = candidate.actions.length > 0 ? await pool.applyEvents(scriptOf(candidate)) : {};
    if (error && !crash) this.breakdowns.push({ engine: source.label, error, candidate });
    return { engine: source.label, capabilities, edition, observations, crash };
  }
}
