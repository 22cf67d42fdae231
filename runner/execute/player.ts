import type { Observation } from '../../src/scenario/observation.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { needsAttention } from '../results/outcome.js';
import type { Result } from '../results/report.js';
import type { CheckOptions } from './check-scenario.js';
import type { EnginePool } from './engine-pool.js';
import { asWritten, jobsFor, machineByMachine } from './playing-order.js';
import { scenarioResult } from './scenario-result.js';
import type { StepKeeper } from './step-keeper.js';

export interface PlayOptions extends Omit<CheckOptions, 'onObservation'> {
  /** How many scenarios are under way at once. */
  readonly jobs?: number | undefined;
  /** Stops at the first result that fails the run. */
  readonly bail?: boolean | undefined;
  /** Gives a listener for what an engine sees of one scenario. */
  readonly observer?: (engine: string, scenario: Scenario) => (saw: Observation) => void;
  /** May amend each result before it counts, as a baseline does. */
  readonly review?: ((result: Result) => Result) | undefined;
  readonly onResult?: ((result: Result) => void) | undefined;
}

/** Plays scenarios on one engine, several at a time where it can. */
export class Player {
  #hasBailed = false;

  constructor(
    readonly pool: EnginePool,
    private readonly options: PlayOptions,
    private readonly keeper: StepKeeper | undefined,
  ) {}

  get hasStopped(): boolean {
    return this.#hasBailed || this.pool.isHalted;
  }

  /** Does `work` for each scenario, in the order that suits the engine, until the run stops. */
  async each(scenarios: readonly Scenario[], work: (scenario: Scenario) => Promise<void>): Promise<void> {
    const { kind } = this.pool.source;
    // `--bail` must meet the first failure first.
    const turns = (kind === 'kernel' && !this.options.bail ? machineByMachine : asWritten)(scenarios);
    const job = async (): Promise<void> => {
      for (const [, scenario] of turns()) {
        if (this.hasStopped) return;
        await work(scenario);
      }
    };
    const wanted = jobsFor([this.pool.source], this.options.jobs);
    await Promise.all(Array.from({ length: Math.min(wanted, scenarios.length) }, job));
  }

  /** Gives `undefined` if the engine has halted. */
  async play(scenario: Scenario): Promise<Result | undefined> {
    const { toEnd, pastFailure, observer } = this.options;
    const [steps, observe] = [this.keeper?.of(scenario), observer?.(this.pool.source.label, scenario)];
    // Variations are many, so only those that go wrong keep their steps.
    const waiting: Observation[] | undefined = steps && scenario.variation && !toEnd ? [] : undefined;
    const checked = await scenarioResult(this.pool, scenario, {
      toEnd,
      pastFailure,
      onObservation(saw, event) {
        if (waiting) waiting.push(saw);
        else steps?.add(saw, event);
        observe?.(saw);
      },
    });
    if (!checked || !steps || (waiting && !needsAttention(checked))) return checked;
    waiting?.forEach((saw, event) => steps.add(saw, event));
    return { ...checked, ...steps.kept() };
  }

  /** Makes a result count. */
  accept(plain: Result): Result {
    const result = this.options.review?.(plain) ?? plain;
    this.#hasBailed ||= this.options.bail === true && needsAttention(result);
    this.options.onResult?.(result);
    return result;
  }
}
