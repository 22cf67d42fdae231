import type { CpuList } from '../cpus/cpu-set.js';
import type { Bits } from './verbs.js';

export const SYSFS_FILES = ['aarch32_el0', 'online', 'offline', 'possible'] as const;

export type SysfsFile = (typeof SYSFS_FILES)[number];

interface ObservableShape {
  /** What its values are, which decides how they are shown. */
  readonly holds: 'masks' | 'plain values';
  /** Where it has a value: for each live task, for each file or cpuset, once, or once after some verbs only. */
  readonly per: 'task' | 'path' | 'event' | 'some events';
}

/** What a scenario can expect, and what engines are compared on. */
export const OBSERVED = {
  errno: { holds: 'plain values', per: 'event' },
  affinity: { holds: 'masks', per: 'task' },
  bits: { holds: 'plain values', per: 'task' },
  policy: { holds: 'plain values', per: 'task' },
  attached: { holds: 'plain values', per: 'task' },
  hwcaps: { holds: 'plain values', per: 'task' },
  sysfs: { holds: 'masks', per: 'path' },
  cpusets: { holds: 'masks', per: 'path' },
  override_warning: { holds: 'plain values', per: 'event' },
  splat: { holds: 'plain values', per: 'event' },
  exit_reason: { holds: 'plain values', per: 'some events' },
  guest_aarch32: { holds: 'plain values', per: 'some events' },
} as const satisfies Record<
  Exclude<keyof Observation, 'running_on' | 'killed' | 'rules' | 'log'>,
  ObservableShape
>;

export type Observable = keyof typeof OBSERVED;
export const OBSERVABLES = Object.keys(OBSERVED) as readonly Observable[];

export function isPerTask(key: Observable): boolean {
  return OBSERVED[key].per === 'task';
}

/** What a machine shows after an event. It leaves out only what its engine does not claim to observe. */
export interface Observation {
  /** `0`, or a name such as `EINVAL`. */
  readonly errno: 0 | string;
  /** Of every live task, as `sched_getaffinity(2)` tells the task itself. */
  readonly affinity?: Readonly<Record<string, CpuList>>;
  readonly bits?: Readonly<Record<string, Bits>>;
  readonly policy?: Readonly<Record<string, string>>;
  /** The path of each task's cpuset. */
  readonly attached?: Readonly<Record<string, string>>;
  /** Of each 32-bit task alone: the features that AT_HWCAP offers it. */
  readonly hwcaps?: Readonly<Record<string, readonly string[]>>;
  /** Each file's text without its newline; `null` for a file that does not exist. */
  readonly sysfs?: Readonly<Record<SysfsFile, string | null>>;
  /** Of the root, and of every cpuset that exists. The root's `cpus` is `null` under v2, which has no such file. */
  readonly cpusets?: Readonly<Record<string, { readonly cpus: CpuList | null; readonly effective: CpuList }>>;
  readonly override_warning?: boolean;
  readonly splat?: boolean;
  /** After `kvm_run`, if the vCPU gave one. */
  readonly exit_reason?: string;
  /** After a successful `kvm_vcpu_init`. */
  readonly guest_aarch32?: boolean;

  /** The CPU on which each task found itself. It must lie in the task's affinity, and is never compared. */
  readonly running_on?: Readonly<Record<string, number>>;
  /** The tasks that the kernel killed during this event, which breaks an invariant. */
  readonly killed?: readonly string[];
  /** For each task whose mask this event decided, the rule that did, in a few words. Never compared. */
  readonly rules?: Readonly<Record<string, string>>;
  /** Log lines that help to explain this event, such as the head of a splat. Never compared. */
  readonly log?: readonly string[];
}

/** The place of one value in an observation: `['errno']`, `['affinity', 'app']`, `['cpusets', '/a', 'cpus']`. */
export type ObservationPath = readonly [Observable, ...string[]];

export type Value = string | number | boolean | null;
