import { constants } from 'node:os';
import { CpuSet } from '../cpus/cpu-set.js';
import { isSkip, type Skip } from '../engine/engine.js';
import type { AgentReply, Connection } from '../kernel/agent/connection.js';
import { CrashReport } from '../kernel/agent/crash-report.js';
import type { Guest } from '../kernel/agent/guest.js';
import { Player } from '../kernel/agent/player.js';
import { StrayTask } from '../kernel/agent/sight.js';
import type { Observation } from '../scenario/observation.js';
import type { CgroupVersion } from '../scenario/topology.js';
import type { Action } from '../scenario/verbs.js';
import { Meddling, meddlingIn } from './meddling.js';
import { valuesOf } from './survey.js';
import { tracesIn } from './traces.js';

/** One play of a scenario by one agent, in the device's CPU numbers. It stands between the player and the device. */
export class Attempt implements Connection {
  readonly #player: Player;
  #before: Observation = { errno: 0 };
  #traces = tracesIn([]);
  #refusal: string | undefined;

  constructor(
    private readonly guest: Guest,
    private readonly cgroup: CgroupVersion,
  ) {
    this.#player = new Player(this, cgroup);
  }

  /** @throws Meddling If the device will not keep to these CPUs. */
  async begin(cpus: CpuSet): Promise<Skip | undefined> {
    const { errno, words } = await this.ask('keep_online', `${cpus.bits}`);
    if (this.#refusal !== undefined) return { skip: this.#refusal };
    if (errno !== 0)
      throw new Meddling(`hotplug of CPU ${valuesOf(words, 'cpu').join()} was refused with ${errno}`);
    const skip = await this.#player.begin();
    this.#before = { errno: 0, sysfs: { ...this.#player.sysfs, online: cpus.toString() } };
    return skip;
  }

  async play(action: Action): Promise<Skip | { saw: Observation; meddling: Meddling | undefined }> {
    const saw = await this.#player.apply(action).catch((error: unknown) => {
      throw error instanceof StrayTask
        ? new Meddling("a task was moved to one of the device's cpusets")
        : error;
    });
    if (this.#refusal !== undefined) return { skip: this.#refusal };
    if (isSkip(saw)) return saw;
    const meddling = meddlingIn({
      action,
      before: this.#before,
      saw,
      traces: this.#traces,
      cgroup: this.cgroup,
    });
    this.#before = saw;
    return { saw: this.#withCauseOfDeath(saw, meddling), meddling };
  }

  async ask(...request: string[]): Promise<AgentReply> {
    const looks = request.at(-1) === 'look';
    const { errno, words } = await this.guest.ask(...request, ...(looks ? ['&', 'look_around'] : []));
    this.#refusal ??= valuesOf(words, 'refusal')[0];
    if (!looks) return { errno, words };
    this.#traces = tracesIn(words);
    return { errno, words: [...words, ...this.#traces.log.map((line) => `=${line}`)] };
  }

  /** The keeper passes the log on by itself, but a reply can overtake it. */
  checkLog(lines: readonly string[]): void {
    const isNews = !this.guest.crash && lines.some((line) => CrashReport.startedBy(line));
    this.guest.checkLog(isNews ? lines : []);
  }

  #withCauseOfDeath(saw: Observation, meddling: Meddling | undefined): Observation {
    if (!saw.killed) return saw;
    const signal = Object.entries(constants.signals).find(
      ([, number]) => number === this.#traces.signal,
    )?.[0];
    const cause = meddling
      ? ''
      : ', as hardware kills a task that breaks the invariant: 32-bit code runs only on capable CPUs';
    return {
      ...saw,
      log: [`${saw.killed.join(', ')} was killed by ${signal ?? 'a signal'}${cause}`, ...(saw.log ?? [])],
    };
  }
}
