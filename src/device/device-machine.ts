import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { CpuSet } from '../cpus/cpu-set.js';
import { isSkip, type Machine, type Skip } from '../engine/engine.js';
import type { Observation } from '../scenario/observation.js';
import { renameAction } from '../scenario/rename.js';
import type { Topology } from '../scenario/topology.js';
import type { Action } from '../scenario/verbs.js';
import { Attempt } from './attempt.js';
import type { Foresight } from './foresight.js';
import type { Link } from './link.js';
import { Meddling } from './meddling.js';
import { asWritten, withSpares } from './numbering.js';
import type { Survey } from './survey.js';

const TRIES = 3;

/** Gives a daemon time to finish before the next try, or to show itself while nothing is played. */
const PAUSE_MS = 300;

/**
 * A scenario's machine, on some of a device's CPUs. If somebody meddles, it starts again and replays the events so
 * far, so that its caller never sees what was not the kernel's doing.
 */
export class DeviceMachine implements Machine {
  readonly fitting: readonly number[];
  /** Each with the meddling that turned out to be the kernel's. */
  readonly #played: { action: Action; saw: Observation; meddling: Meddling | undefined }[] = [];
  /** What has spoiled the tries so far. */
  readonly #met: Meddling[] = [];
  #attempt: Attempt | undefined;

  constructor(
    private readonly link: Link,
    private readonly device: Survey,
    private readonly topology: Topology,
    private readonly places: readonly number[],
    private readonly foresight: Foresight,
    private readonly onNote?: (message: string) => void,
  ) {
    this.fitting = withSpares(places, device.topology.cpus);
  }

  async apply(written: Action): Promise<Observation | Skip> {
    const skip = this.foresight.objection(written);
    if (skip !== undefined) return { skip };
    const action = renameAction(written, { cpu: (cpu) => this.places[cpu] });
    const saw = action ? await this.#undisturbed(action) : { skip: 'it names a CPU that its machine lacks' };
    const { cgroup } = this.topology;
    const other = cgroup === this.device.topology.cgroup ? undefined : cgroup;
    return isSkip(saw) ? saw : asWritten(saw, this.fitting, this.places.length, other);
  }

  async stop(): Promise<void> {
    if (!this.#attempt) return;
    this.#attempt = undefined;
    this.link.renewAgent();
    // What goes wrong in the undoing is still this scenario's.
    await this.link.guest.ask('look');
    this.link.guest.checkLog([]);
  }

  async #undisturbed(action: Action): Promise<Observation | Skip> {
    const met = this.#met;
    for (;;) {
      try {
        const attempt = this.#attempt ?? (await this.#catchUp());
        const answer = isSkip(attempt) ? attempt : await attempt.play(action);
        if (isSkip(answer)) return answer;
        const { meddling } = answer;
        const isAlike = ({ message, mayBeKernels }: Meddling): boolean =>
          mayBeKernels && message === meddling?.message;
        if (meddling && [...met, meddling].filter(isAlike).length < TRIES) throw meddling;
        if (meddling) met.length = 0;
        this.#played.push({ action, ...answer });
        return answer.saw;
      } catch (error) {
        if (!(error instanceof Meddling)) throw error;
        await this.stop();
        if (met.push(error) === TRIES)
          return {
            skip: `something else on the device interfered in each of ${TRIES} tries: ${error.message}`,
          };
        this.onNote?.(`Playing the scenario again, since on the device ${error.message}`);
        await sleep(PAUSE_MS);
      }
    }
  }

  /** @throws Meddling */
  async #catchUp(): Promise<Attempt | Skip> {
    const attempt = (this.#attempt = new Attempt(this.link.guest, this.device.topology.cgroup));
    const skip = await attempt.begin(CpuSet.of(this.places));
    if (skip || this.#played.length === 0) return skip ?? attempt;
    for (const { action, saw, meddling } of this.#played) {
      const again = await attempt.play(action);
      if (isSkip(again)) return again;
      if (again.meddling && again.meddling.message !== meddling?.message)
        throw new Meddling(again.meddling.message);
      if (again.saw.errno !== saw.errno || !isDeepStrictEqual(again.saw.affinity, saw.affinity))
        throw new Meddling('an event went otherwise when it was played again');
    }
    await sleep(PAUSE_MS);
    const idle = await attempt.play({ verb: 'observe' });
    if (!isSkip(idle) && idle.meddling) throw new Meddling(idle.meddling.message);
    return attempt;
  }
}
