import { EngineError } from '../../engine/engine-error.js';
import type { Machine, Skip } from '../../engine/engine.js';
import { isForEveryUser, type Observation, SYSFS_FILES } from '../../scenario/observation.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Action } from '../../scenario/verbs.js';
import type { Facility } from '../runtime/facilities.js';
import {
  CALLS,
  facilityFor,
  FREEING_US,
  spellOperands,
  type Spelling,
  type Step,
  stepsOf,
} from '../runtime/steps.js';
import type { Connection, Errno } from './connection.js';
import { Names } from './names.js';
import { Sight } from './sight.js';

/** Between steps: the next is taken unless one has failed, or in any case. */
const [UNLESS_FAILED, ANYWAY] = [';', '&'];

const CPUSET_PATH = /^(\/(?!\.\.?(\/|$))[^/\0\n]+)+$/;

export function skipForCgroup(version: CgroupVersion): Skip {
  return { skip: `this kernel has no cpusets under cgroup ${version}` };
}

/** Plays one scenario on the real kernel at the other end of a connection. An event takes one request. */
export class Player implements Machine {
  readonly #names = new Names();
  readonly #sight: Sight;
  readonly #present = new Set<Facility>();
  readonly #watched = new Set<string>();
  readonly #stuck = new Set<string>();

  readonly #spelling: Spelling = {
    task: (task) => this.#names.numberOf(task),
    cpuset: (path) => this.#names.folderOf(path),
    call: (call) => `${CALLS.indexOf(call)}`,
    number: (number) => `${typeof number === 'number' ? number : number.value}`,
    text: (text) => text,
  };

  /** @param isMute The kernel cannot warn. */
  constructor(
    private readonly connection: Connection,
    private readonly version: CgroupVersion,
    isMute = false,
  ) {
    this.#sight = new Sight(this.#names, version, isMute);
  }

  /** As the last event left it. */
  get sysfs(): Sight['sysfs'] {
    return this.#sight.sysfs;
  }

  /**
   * Comes before the first event.
   * @param awaitsFrees Has each task that ends freed before the next event, which costs time.
   */
  async begin(awaitsFrees = false): Promise<Skip | undefined> {
    const watches = [
      ...SYSFS_FILES.map((file) => ['watch', file, isForEveryUser(file) ? '1' : '0']),
      ['watch_cpuset', this.#names.folderOf('/')],
    ];
    const begin = ['begin', this.version, `${awaitsFrees ? FREEING_US : 0}`];
    if ((await this.#ask([begin, ...watches, ['look']])) !== 0) return skipForCgroup(this.version);
    // What has been logged so far belongs to no event.
    this.#sight.takeLog();
    return undefined;
  }

  /** Asks the kernel, once for each facility, whether it has what a verb needs. */
  async skipFor(verb: Action['verb']): Promise<Skip | undefined> {
    const facility = facilityFor(verb);
    if (!facility || this.#present.has(facility)) return undefined;
    if ((await this.#ask([['open', facility.file]])) !== 0)
      return { skip: `this kernel has no ${facility.name}` };
    this.#present.add(facility);
    return undefined;
  }

  async apply(action: Action): Promise<Observation | Skip> {
    return (await this.skipFor(action.verb)) ?? this.#look(action, stepsOf(action));
  }

  /** Takes steps without a look at what they did, for a caller that stages something around them. */
  take(steps: readonly Step[]): Promise<Errno> {
    return this.#ask(steps.flatMap((step) => this.#wordsOf(step)));
  }

  /** The same for one call of a task, but `meanwhile` runs before its answer is waited for. It can ask whether that has come. */
  async takeWhile(
    call: Step,
    meanwhile: (hasAnswered: () => Promise<boolean>) => Promise<void>,
  ): Promise<Errno> {
    const [task = '', ...operands] = spellOperands(call, this.#spelling);
    const refusal = await this.#ask([['order', task, ...operands]]);
    if (refusal !== 0) return refusal;
    await meanwhile(async () => (await this.#ask([['poll']])) === 0);
    return this.#ask([['hear', task]]);
  }

  /** Ends an event whose steps have been taken. */
  lookAfter(action: Action, errno: Errno): Promise<Observation> {
    return this.#look(action, [], errno);
  }

  async #look(action: Action, steps: readonly Step[], known?: Errno): Promise<Observation> {
    if (steps.some(isMalformed)) return this.lookAfter(action, 'EINVAL');
    const ofVcpu = 'vcpu' in action ? [ANYWAY, 'of_vcpu', this.#names.numberOf(action)] : [];
    const requests = steps.flatMap((step) => this.#wordsOf(step));
    const errno = await this.#ask(requests, [...ofVcpu, ANYWAY, 'look']);
    const log = this.#sight.takeLog();
    this.connection.checkLog(log);
    const stuck = log.filter((line) => line.startsWith('tasks are still in') && !this.#stuck.has(line));
    for (const line of stuck) this.#stuck.add(line);
    checkSettled(stuck.length, log);
    return this.#sight.describe(action, known ?? errno, log);
  }

  #wordsOf(step: Step): string[][] {
    const words = [step[0], ...spellOperands(step, this.#spelling)];
    const [name, folder = ''] = words;
    if (name !== 'find_or_make_cpuset' || this.#watched.has(folder)) return [words];
    this.#watched.add(folder);
    return [['watch_cpuset', folder], words];
  }

  async #ask(steps: readonly (readonly string[])[], after: readonly string[] = []): Promise<Errno> {
    const request = [...steps.flatMap((words) => [UNLESS_FAILED, ...words]), ...after].slice(1);
    const { errno, words } = await this.connection.ask(...request);
    this.#sight.hear(words);
    return errno;
  }
}

/** No scenario file can hold such a step, but a program can ask for one. */
function isMalformed([name, first]: Step): boolean {
  if (name === 'find_or_make_cpuset') return !CPUSET_PATH.test(first);
  return name === 'hotplug' && !Number.isInteger(first);
}

/**
 * A kernel that says it cannot move the tasks has finished. With any other, the masks may yet change.
 * @param stuck For how many emptied cpusets the agent has waited in vain.
 */
function checkSettled(stuck: number, log: readonly string[]): void {
  const givenUp = log.filter((line) => line.includes('failed to transfer tasks out of empty cpuset'));
  if (stuck > givenUp.length)
    throw new EngineError(
      'the kernel has not settled: 2 s after the hotplug, tasks are still in a cpuset with no CPU',
    );
}
