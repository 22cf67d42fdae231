import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import type { Bits } from '../../scenario/verbs.js';
import type { Guest } from '../agent/guest.js';

interface TaskReport {
  readonly affinity: CpuSet;
  readonly bits: Bits;
  readonly cpu: number;
}

/** All that the guest sees at one moment. */
export interface Sighting {
  /** By the task's number in the guest. */
  readonly tasks: ReadonlyMap<number, TaskReport>;
  /** By path. A file that does not exist is left out. */
  readonly files: ReadonlyMap<string, string>;
  /** The kernel's messages since the last sighting. */
  readonly log: readonly string[];
}

function parseTask(word: string): [number, TaskReport] {
  const match = /^(\d+):([0-9a-f]+):(32|64):(\d+)$/.exec(word);
  if (!match) throw new EngineError(`the guest reported a task as ${JSON.stringify(word)}`);
  const [, number, mask, bits, cpu] = match;
  const affinity = CpuSet.fromBits(BigInt(`0x${mask}`));
  return [Number(number), { affinity, bits: Number(bits) as Bits, cpu: Number(cpu) }];
}

/** Gets every task's report, the watched files and the log in a single request. */
export class Observer {
  readonly #watched: string[] = [];

  constructor(private readonly guest: Guest) {}

  /** @param paths At most four. */
  async watch(paths: readonly string[]): Promise<void> {
    await this.guest.ask('watch', ...paths);
    this.#watched.push(...paths);
  }

  async look(): Promise<Sighting> {
    const [taskCount, ...words] = (await this.guest.ask('observe')).words;
    const tasks = new Map(words.splice(0, Number(taskCount)).map(parseTask));
    const files = new Map<string, string>();
    for (const path of this.#watched) {
      const word = words.shift();
      if (word?.startsWith('=')) files.set(path, word.slice(1));
    }
    this.guest.transcript.add(words);
    return { tasks, files, log: words };
  }
}
