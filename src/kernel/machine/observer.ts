import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import type { Bits } from '../../scenario/verbs.js';
import type { Guest } from '../agent/guest.js';

export interface TaskReport {
  readonly pid: number;
  readonly affinity: CpuSet;
  readonly bits: Bits;
  readonly cpu: number;
  readonly policy: number;
  readonly hwcaps: number;
  /** The text of its `cgroup` file in /proc. */
  readonly cgroups: string;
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

function parseTask([word = '', cgroups = '']: readonly string[]): [number, TaskReport] {
  // The fourth field is the width, 32 or 64.
  if (!/^([0-9a-f]+:){3}[24]0(:[0-9a-f]+){3}$/.test(word))
    throw new EngineError(`the guest reported a task as ${JSON.stringify(word)}`);
  const fields = word.split(':').map((field) => BigInt(`0x${field}`));
  const [number = 0, pid = 0, , bits, cpu = 0, policy = 0, hwcaps = 0] = fields.map(Number);
  const affinity = CpuSet.fromBits(fields[2] ?? 0n);
  return [number, { pid, affinity, bits: bits as Bits, cpu, policy, hwcaps, cgroups }];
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
    const tasks = new Map(Array.from({ length: Number(taskCount) }, () => parseTask(words.splice(0, 2))));
    const files = new Map<string, string>();
    for (const path of this.#watched) {
      const word = words.shift();
      if (word?.startsWith('=')) files.set(path, word.slice(1));
    }
    this.guest.transcript.add(words);
    return { tasks, files, log: words };
  }
}
