// What the judge knows of a machine. A value is `undefined` where the engine does not show it and no rule fixes it.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { CgroupVersion } from '../../src/scenario/topology.js';
import type { Bits } from '../../src/scenario/verbs.js';
import type { Boot } from './boot.js';
import { type Bounds, exactly } from './bounds.js';
import { SavedMask } from './saved-mask.js';

export interface Task {
  readonly name: string;
  /** Its online CPUs. The bounds are exact where the engine shows them. */
  mask: Bounds;
  /** Offline CPUs that are sure to be in its mask. */
  dormant: CpuSet;
  /** Whether its mask may have offline CPUs that its cpuset lacks, as after step 3. */
  mayStray: boolean;
  /** Its last request, or every CPU. A kernel may keep the mask within it when the cpuset changes. */
  request: CpuSet;
  saved: SavedMask;
  bits: Bits;
  uid: number;
  policy: string;
  resetsOnFork: boolean;
  cpuset: string | undefined;
  /** The live threads of its process, itself among them. */
  threads: Set<Task>;
}

export interface Cpuset {
  cpus: CpuSet | undefined;
  effective: CpuSet | undefined;
  /** It was asked to be a partition (v2), or not to balance load (v1). */
  splitsDomain: boolean;
}

export interface Vcpu {
  /** Whether its VM was made before the mismatch was seen. */
  readonly isEarly: boolean;
  isStopped: boolean | undefined;
}

export const isDeadline = ({ policy }: Task): boolean => policy === 'SCHED_DEADLINE';

export class Knowledge {
  online: CpuSet;
  /** The CPUs that have ever been online. */
  seen: CpuSet;
  /** The first capable CPU to come online. */
  firstCapable: number | undefined;
  /** Whether it was offline when the mismatch was seen, which leaves open what is pinned. */
  isPinOpen = false;
  runtimeUs = 950_000;
  /** How many deadline tasks a root domain may be charged for. Kernels lose count when tasks or CPUs move. */
  charged = 0;
  /** Whether a partition was ever asked for. Kernels differ widely on what that does to other cpusets and tasks. */
  hadPartition = false;
  /** Whether the root domains are past knowing. */
  areDomainsTangled = false;

  /** The parent of spawned tasks, which no engine shows. */
  readonly init: Task;
  readonly tasks = new Map<string, Task>();
  readonly cpusets = new Map<string, Cpuset>();
  readonly vcpus = new Map<string, Vcpu>();
  /** Whether each VM that has a name was made before the mismatch was seen. */
  readonly isEarlyVm = new Map<string | undefined, boolean>();

  constructor(
    readonly boot: Boot,
    readonly cgroup: CgroupVersion,
  ) {
    this.online = this.seen = boot.online;
    this.firstCapable = this.capable.first;
    this.cpusets.set('/', { cpus: undefined, effective: boot.online, splitsDomain: false });
    this.init = {
      name: '',
      mask: exactly(boot.online.minus(boot.isolated)),
      dormant: CpuSet.EMPTY,
      mayStray: false,
      request: boot.possible,
      saved: SavedMask.NONE,
      bits: 64,
      uid: 0,
      policy: 'SCHED_OTHER',
      resetsOnFork: false,
      cpuset: '/',
      threads: new Set(),
    };
  }

  /** The capable CPUs of which the kernel is aware. */
  get capable(): CpuSet {
    return this.seen.and(this.boot.capable);
  }

  /** Whether every CPU seen so far is capable. */
  get isUniform(): boolean {
    return this.seen.isSubsetOf(this.boot.capable);
  }

  get isMismatched(): boolean {
    return !this.isUniform && this.seen.intersects(this.boot.capable);
  }

  get isAsymmetric(): boolean {
    return this.boot.optedIn && this.isMismatched;
  }

  /** The CPU that is sure to be pinned. */
  get pinned(): number | undefined {
    return this.isAsymmetric && !this.isPinOpen ? this.firstCapable : undefined;
  }

  get hasAdmissionControl(): boolean {
    return this.runtimeUs !== -1;
  }

  /** The online CPUs that can run a task. */
  usableBy({ bits }: Pick<Task, 'bits'>): CpuSet {
    return bits === 32 ? this.online.and(this.boot.capable) : this.online;
  }

  effectiveOf(path: string | undefined): CpuSet | undefined {
    return path === undefined ? undefined : this.cpusets.get(path)?.effective;
  }

  /** Step 2. It has no answer if no cpuset has a capable CPU, not even the root. */
  walk(path: string | undefined): CpuSet | undefined {
    const found = this.effectiveOf(path)?.and(this.usableBy({ bits: 32 }));
    if (!found?.isEmpty) return found;
    return path === undefined || path === '/' ? undefined : this.walk(parentPath(path));
  }
}
