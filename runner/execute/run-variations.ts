// Plays the variations of scenarios that have passed as written.
import { cannotCheck } from '../../src/engine/capabilities.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import type { Result } from '../results/report.js';
import { isSpared, varied, VARIATION_NAMES } from '../vary/variations.js';
import { refusalOf } from './apply-events.js';
import type { Player } from './player.js';
import { resultOf } from './scenario-result.js';

export interface VaryOptions {
  /** Also plays these variations of each scenario that passes. A name may be several, joined by `+`. */
  readonly variations?: readonly string[] | undefined;
  /** Whether a baseline has an entry for a varied scenario, which must then have a play of its own. */
  readonly isListed?: ((engine: string, scenario: Scenario) => boolean) | undefined;
  /** Hears that the next engine is open, and how many scenarios its edition has for it; then how many variations. */
  readonly onEngineOpen?: (count: number) => void;
  readonly toEnd?: boolean;
}

/** The variations of one engine's run. */
export class VariedRun {
  /** How many need more than the engine has, assume what does not hold on it, or are too dear for it. */
  leftOut = 0;
  readonly #variationsOf = new Map<Scenario, Scenario[]>();
  readonly #results = new Map<Scenario, Result | 'left out'>();

  constructor(
    private readonly player: Player,
    private readonly options: VaryOptions,
  ) {}

  resultsOf(scenario: Scenario): Result[] {
    const results = this.#variationsOf.get(scenario)?.map((each) => this.#results.get(each)) ?? [];
    return results.filter((result) => typeof result === 'object');
  }

  /** Those that a run which ended early did not get to. */
  get unplayed(): Scenario[] {
    return [...this.#variationsOf.values()].flat().filter((each) => !this.#results.has(each));
  }

  async play(scenarios: readonly Scenario[]): Promise<void> {
    const { variations = [], toEnd, onEngineOpen } = this.options;
    const { capabilities = {}, source } = this.player.pool;
    const spares = source.kind === 'kernel' && VARIATION_NAMES.every((name) => variations.includes(name));
    for (const scenario of scenarios) {
      const all = variations.flatMap((name) => varied(scenario, name.split('+'), 'all') ?? []);
      const playable = all
        .filter((each) => !(spares && isSpared(each)) || this.#isListed(each))
        .filter((each) => !(refusalOf(this.player.pool, each) ?? cannotCheck(capabilities, each.events)));
      this.leftOut += all.length - playable.length;
      this.#variationsOf.set(scenario, playable);
    }
    onEngineOpen?.(this.unplayed.length);

    const failed = source.kind === 'kernel' && !toEnd ? await this.#playShared() : [];
    await this.player.each(this.unplayed, async (scenario) =>
      this.#take(scenario, await this.player.play(scenario)),
    );
    if (this.player.hasStopped) return;
    // Some faults need several circumstances at once.
    for (const { plain, shared, members, result } of failed) {
      if (members.some((member) => hasFault(this.#results.get(member)))) continue;
      this.#variationsOf.get(plain)?.push(shared);
      this.#take(shared, result);
    }
  }

  /** A real kernel's plays are dear, so a scenario's variations share one. If it passes, they all have. Gives those that fail. */
  async #playShared(): Promise<(Share & { result: Result })[]> {
    const { pool } = this.player;
    const shares = new Map([...this.#variationsOf].flatMap(shareOf).map((share) => [share.shared, share]));
    const results = new Map<Scenario, Result>();
    await this.player.each([...shares.keys()], async (shared) => {
      const { plain, members } = shares.get(shared) as Share;
      const result = await this.player.play(shared);
      if (result && hasFault(result)) results.set(shared, result);
      if (result?.status !== 'pass') return;
      for (const member of members.filter((each) => !this.#isListed(each)))
        this.#take(member, resultOf(pool, member, { status: 'pass' }, result.seconds / members.length));
      if (!this.#isListed(shared)) return;
      this.#variationsOf.get(plain)?.push(shared);
      this.#take(shared, result);
    });
    return [...shares.values()].flatMap((share) => {
      const result = results.get(share.shared);
      return result ? { ...share, result } : [];
    });
  }

  #isListed(scenario: Scenario): boolean {
    return this.options.isListed?.(this.player.pool.source.label, scenario) === true;
  }

  #take(scenario: Scenario, result: Result | undefined): void {
    if (result?.status === 'skip') this.leftOut++;
    if (result)
      this.#results.set(scenario, result.status === 'skip' ? 'left out' : this.player.accept(result));
  }
}

interface Share {
  readonly plain: Scenario;
  /** It has all that its members add. */
  readonly shared: Scenario;
  readonly members: readonly Scenario[];
}

function shareOf([plain, variations]: readonly [Scenario, readonly Scenario[]]): Share | [] {
  const shared = varied(
    plain,
    variations.map(({ variation = '' }) => variation),
  );
  const members = variations.filter(({ variation = '' }) =>
    shared?.variation?.split('+').includes(variation),
  );
  return shared && members.length > 1 ? { plain, shared, members } : [];
}

function hasFault(result: Result | 'left out' | undefined): boolean {
  return typeof result === 'object' && !['pass', 'xpass', 'skip'].includes(result.status);
}
