import { setImmediate as nextTurn } from 'node:timers/promises';
import { asEngineError, EngineError, UntestableKernel } from '../../src/engine/engine-error.js';
import type { Capabilities, Engine, FixedMachine, OpenOptions } from '../../src/engine/engine.js';
import { type Edition, editionNamed, FIRST_EDITION } from '../../src/scenario/editions.js';
import type { Observation } from '../../src/scenario/observation.js';
import { type EngineSource, MissingEngine } from '../engines/engine-spec.js';
import type { EngineSummary } from '../results/report.js';
import { applyEvents, type Script, type Trace, type Watcher } from './apply-events.js';
import type { EngineHandle } from './check-scenario.js';
import { machineOf } from './playing-order.js';

export interface PoolOptions extends OpenOptions {
  /** For one scenario, and for a plug-in to start. */
  readonly timeoutSeconds?: number | undefined;
  /** An error in these does not count towards giving up on the engine. */
  readonly forgives?: ((script: Script) => boolean) | undefined;
}

const DEFAULT_TIMEOUT_SECONDS = { 'in-process': 60, 'plug-in': 60, kernel: 600 } as const;
const MOST_ERRORS_IN_A_ROW = 3;
const LONGEST_TURN_MS = 50;

/** The engine will play no more: the run was interrupted, or the engine was given up on. */
class Halted extends Error {}

/** Looks after the engines of one source: opens them as needed, times them out, and replaces those that break. */
export class EnginePool implements EngineHandle {
  #summary: EngineSummary;
  readonly #idle: Engine[] = [];
  readonly #lastMachine = new WeakMap<Engine, string>();
  readonly #interrupts = new Set<() => void>();
  readonly #timeoutSeconds: number;
  readonly #openEngine: EngineSource['open'];
  #fixed: FixedMachine | undefined;
  #errorsInARow = 0;
  #turnStarted = performance.now();

  private constructor(
    readonly source: EngineSource,
    private readonly options: PoolOptions,
  ) {
    this.#summary = { label: source.label };
    this.#openEngine = source.forOneRun?.() ?? ((opening) => source.open(opening));
    this.#timeoutSeconds = options.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS[source.kind];
    options.signal?.addEventListener('abort', this.#interrupt);
  }

  /** Opens the first engine. If that fails, `summary.error` says why and nothing can be played. */
  static async start(source: EngineSource, options: PoolOptions): Promise<EnginePool> {
    const pool = new EnginePool(source, {
      ...options,
      edition: options.edition && editionNamed(options.edition),
    });
    const engine = await pool.#open('could not start');
    if (engine) pool.#idle.push(engine);
    return pool;
  }

  get summary(): EngineSummary {
    return this.#summary;
  }

  get capabilities(): Capabilities | undefined {
    return this.#summary.capabilities;
  }

  get fixed(): FixedMachine | undefined {
    return this.#fixed;
  }

  get edition(): Edition {
    return this.#summary.edition ?? FIRST_EDITION;
  }

  get isHalted(): boolean {
    return this.#summary.error !== undefined || this.options.signal?.aborted === true;
  }

  /** Several calls may be under way at once, each on an engine of its own. Throws `Halted`. */
  async applyEvents(script: Script, watcher?: Watcher): Promise<Trace> {
    if (performance.now() - this.#turnStarted > LONGEST_TURN_MS) {
      // A model never waits, so a signal would not be heard before the run's end.
      await nextTurn();
      this.#turnStarted = performance.now();
    }
    const engine = this.isHalted
      ? undefined
      : (this.#takeIdle(script) ?? (await this.#open('could not start again')));
    if (!engine) throw new Halted();
    this.#lastMachine.set(engine, machineOf(script.topology));

    const trace = await this.#applyInTime(engine, script, watcher);
    if (trace && !trace.error) {
      // A skip for want of a capability never reaches the engine, so it says nothing of its health.
      if (trace.played > 0) this.#errorsInARow = 0;
      this.#idle.push(engine);
      return trace;
    }
    await closeQuietly(engine);
    // Ctrl-C also reaches the engine's own processes, whose end is then no error.
    if (!trace?.error || this.options.signal?.aborted) throw new Halted();
    if (this.source.isDevice)
      this.#giveUp('stopped, since a device cannot be started anew after an error', []);
    // A kernel's crash is a finding, and no sign that the engine is broken.
    else if (trace.crash) this.#errorsInARow = 0;
    else if (!this.options.forgives?.(script) && ++this.#errorsInARow >= MOST_ERRORS_IN_A_ROW) {
      this.#giveUp(`gave up after ${MOST_ERRORS_IN_A_ROW} errors in a row`, []);
    }
    const { message, output } = trace.error;
    return {
      ...trace,
      error: new EngineError(message, output.length > 0 ? output : (engine.lastOutput?.() ?? [])),
    };
  }

  async close(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.#interrupt);
    const closings = await Promise.allSettled(this.#idle.splice(0).map(async (engine) => engine.close?.()));
    const failed = closings.find((closing) => closing.status === 'rejected');
    if (!failed || this.options.signal?.aborted) return;
    const { message, output } = asEngineError(failed.reason);
    this.#giveUp(`could not close: ${message}`, output);
  }

  /** A real kernel that has just played this machine has its snapshot at hand. */
  #takeIdle({ topology }: Script): Engine | undefined {
    const machine = machineOf(topology);
    const index = this.#idle.findIndex((engine) => this.#lastMachine.get(engine) === machine);
    return index < 0 ? this.#idle.pop() : this.#idle.splice(index, 1)[0];
  }

  readonly #interrupt = (): void => {
    for (const interrupt of this.#interrupts) interrupt();
  };

  /** Gives `undefined` if the run is interrupted first. */
  #applyInTime(engine: Engine, script: Script, watcher?: Watcher): Promise<Trace | undefined> {
    return new Promise((resolve) => {
      const observations: Observation[] = [];
      let [played, isSettled] = [0, false];
      const settle = (trace?: Trace): void => {
        isSettled = true;
        clearTimeout(timer);
        this.#interrupts.delete(settle);
        resolve(trace);
      };
      const seconds = this.options.timeoutSeconds ?? this.#timeoutSeconds * (engine.slowdown ?? 1);
      const timer = setTimeout(() => {
        const error = new EngineError(
          `the engine timed out: no answer within ${seconds} s`,
          engine.lastOutput?.(),
        );
        settle({ played, observations, error });
      }, seconds * 1000);
      this.#interrupts.add(settle);
      if (this.options.signal?.aborted) return settle();
      void applyEvents(engine, script, (saw, index) => {
        if (isSettled) return false;
        played++;
        if (!watcher) observations.push(saw);
        return watcher?.(saw, index) ?? true;
      }).then((trace) => settle({ ...trace, observations }));
    });
  }

  async #open(failure: string): Promise<Engine | undefined> {
    const opening = new AbortController();
    const abort = (): void => opening.abort();
    // A kernel's start may include a download, which is no part of a scenario.
    const timer = this.source.kind === 'plug-in' ? setTimeout(abort, this.#timeoutSeconds * 1000) : undefined;
    this.#interrupts.add(abort);
    try {
      this.options.signal?.throwIfAborted();
      const engine = await this.#openEngine({ ...this.options, signal: opening.signal });
      const { name, version, details, capabilities } = engine;
      const edition = this.options.edition ?? engine.edition ?? FIRST_EDITION;
      this.#summary = { ...this.#summary, name, version, details, capabilities, edition };
      this.#fixed = engine.fixed;
      return engine;
    } catch (error) {
      const { message, output } = asEngineError(error);
      const cause = opening.signal.aborted
        ? `the engine timed out: no handshake within ${this.#timeoutSeconds} s`
        : message;
      if (!this.options.signal?.aborted) this.#giveUp(`${failure}: ${cause}`, output, error);
      return undefined;
    } finally {
      clearTimeout(timer);
      this.#interrupts.delete(abort);
    }
  }

  #giveUp(message: string, output: readonly string[], cause?: unknown): void {
    const error = this.#summary.error ?? {
      message,
      output,
      ...(cause instanceof UntestableKernel && { untestable: true }),
      ...(cause instanceof MissingEngine && { missing: true }),
    };
    this.#summary = { ...this.#summary, error };
  }
}

async function closeQuietly(engine: Engine): Promise<void> {
  try {
    await engine.close?.();
  } catch {
    // It has broken already, and that is the error to tell.
  }
}

/** Runs `work` with a pool for each source, and closes them all afterwards. */
export async function withPools<const Sources extends readonly EngineSource[], T>(
  sources: Sources,
  options: PoolOptions,
  work: (pools: { [K in keyof Sources]: EnginePool }) => Promise<T>,
): Promise<T> {
  const pools: EnginePool[] = [];
  try {
    for (const source of sources) pools.push(await EnginePool.start(source, options));
    return await work(pools as { [K in keyof Sources]: EnginePool });
  } finally {
    await Promise.all(pools.map((pool) => pool.close()));
  }
}

/** The outcome of `work`, or `undefined` if its engine halted. */
export async function unlessHalted<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Halted) return undefined;
    throw error;
  }
}
