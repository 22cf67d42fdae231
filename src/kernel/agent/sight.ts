// From what the agent has told to an observation. agent.c describes the keys.
import { CpuSet } from '../../cpus/cpu-set.js';
import { EngineError } from '../../engine/engine-error.js';
import { HWCAP_BITS, HWCAPS } from '../../scenario/hwcaps.js';
import { type Observable, type Observation, SYSFS_FILES } from '../../scenario/observation.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Action, Bits } from '../../scenario/verbs.js';
import { readKernelLog } from '../runtime/kernel-log.js';
import { KVM_EXITS, nameIn, POLICIES } from '../runtime/numbers.js';
import { vcpuCalled } from '../runtime/steps.js';
import type { Errno } from './connection.js';
import type { Names } from './names.js';

interface TaskReport {
  readonly mask: CpuSet;
  readonly ranOn: CpuSet;
  readonly bits: Bits;
  readonly cpu: number;
  readonly policy: number;
  readonly hwcap: number;
  /** The text of its `cgroup` file in /proc. */
  readonly cgroups: string;
}

function parseTask(word: string, cgroups = ''): TaskReport {
  // The second field is the width, 32 or 64.
  if (!/^[0-9a-f]+:[24]0(:[0-9a-f]+){4}$/.test(word))
    throw new EngineError(`the guest reported a task as ${JSON.stringify(word)}`);
  const [mask = 0n, ...fields] = word.split(':').map((field) => BigInt(`0x${field}`));
  const [bits, cpu = 0, policy = 0, hwcap = 0] = fields.map(Number);
  const ranOn = CpuSet.fromBits(fields.at(-1) ?? 0n);
  return { mask: CpuSet.fromBits(mask), ranOn, bits: bits as Bits, cpu, policy, hwcap, cgroups };
}

/** Every observation must be named, so that the compiler misses a new one. */
type Complete = {
  readonly [K in Exclude<Observable, keyof ReturnType<typeof readKernelLog>>]: Observation[K];
};

/** Somebody else has moved it, or the kernel has lost it. */
export class StrayTask extends EngineError {}

export class Sight {
  readonly #told = new Map<string, string>();
  #log: string[] = [];

  /** @param isMute The kernel cannot warn. */
  constructor(
    private readonly names: Names,
    private readonly version: CgroupVersion,
    private readonly isMute: boolean,
  ) {}

  hear(words: readonly string[]): void {
    for (const word of words) {
      const at = word.indexOf('=');
      if (at < 0) this.#told.delete(word);
      else if (at === 0) this.#log.push(word.slice(1));
      else this.#told.set(word.slice(0, at), word.slice(at + 1));
    }
  }

  /** What has been logged since it was last taken. */
  takeLog(): string[] {
    const log = this.#log;
    this.#log = [];
    return log;
  }

  get sysfs(): NonNullable<Observation['sysfs']> {
    const texts = SYSFS_FILES.map((file) => [file, this.#told.get(file) ?? null]);
    return Object.fromEntries(texts) as NonNullable<Observation['sysfs']>;
  }

  describe(action: Action, errno: Errno, log: readonly string[]): Observation {
    const living: [string, TaskReport][] = [];
    const killed: string[] = [];
    for (const [name, number] of this.names.tasks) {
      const word = this.#told.get(number);
      if (word === 'killed') killed.push(name);
      else if (word !== undefined) living.push([name, parseTask(word, this.#told.get(`${number}g`))]);
    }
    const each = <T>(valueOf: (report: TaskReport) => T, tasks = living): Record<string, T> =>
      Object.fromEntries(tasks.map(([name, report]) => [name, valueOf(report)]));
    const ofVcpu = errno === 'ESRCH' ? 0 : Number(this.#told.get('vcpu'));
    const hasReason = vcpuCalled(action, 'RUN_VCPU') !== undefined && ofVcpu > 0;
    const values: Complete = {
      errno,
      affinity: each(({ mask }) => mask.toString()),
      bits: each(({ bits }) => bits),
      policy: each(({ policy }) => nameIn(POLICIES, policy) ?? `policy ${policy}`),
      attached: each(({ cgroups }) => this.#pathIn(cgroups)),
      hwcaps: each(
        ({ hwcap }) => HWCAPS.filter((name) => (hwcap >> HWCAP_BITS[name]) & 1),
        living.filter(([, { bits }]) => bits === 32),
      ),
      hwcaps_lost: this.#told.has('hwcaps'),
      ran_on: each(({ ranOn }) => ranOn.toString()),
      sysfs: this.sysfs,
      cpusets: this.#cpusets(),
      exit_reason: hasReason ? (nameIn(KVM_EXITS, ofVcpu) ?? `KVM_EXIT_${ofVcpu}`) : undefined,
      guest_aarch32: vcpuCalled(action, 'INIT_VCPU') !== undefined && errno === 0 ? ofVcpu === 1 : undefined,
    };
    return {
      ...(Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Complete),
      running_on: each(({ cpu }) => cpu),
      ...(killed.length > 0 && { killed }),
      ...readKernelLog(log, this.isMute),
    };
  }

  #cpusets(): Observation['cpusets'] {
    const entries = [...this.names.folders].flatMap(([path, folder]) => {
      const effective = this.#told.get(`${folder}:e`);
      if (effective === undefined && path === '/')
        throw new EngineError('the root cpuset has no file of effective CPUs');
      const cpus = this.#told.get(`${folder}:c`) ?? null;
      return effective === undefined ? [] : [[path, { cpus, effective }] as const];
    });
    return Object.fromEntries(entries);
  }

  #pathIn(cgroups: string): string {
    const [, inner] = (this.version === 'v2' ? /^0::(.*)/m : /:cpuset:(.*)/).exec(cgroups) ?? [];
    for (const [path, folder] of this.names.folders) if (folder === `.${inner}`) return path;
    throw new StrayTask(`a task is in no cpuset of ours: ${JSON.stringify(cgroups)}`);
  }
}
