// The table of observations: what a scenario can expect, and what engines are compared on.
import type { CpuList } from '../cpus/cpu-set.js';
import { HWCAPS } from './hwcaps.js';
import { type Bits, type Help, type Kind, POLICY } from './kinds.js';

export interface ObservableShape extends Help {
  /** What it has a value for. A `vcpu event` is one whose verb takes a vCPU, and it may give no value. */
  readonly per: 'task' | 'file' | 'cpuset' | 'event' | 'vcpu event';
  readonly value: Kind;
  /** The files that have a value, or those of each cpuset. */
  readonly files?: Readonly<Record<string, Help & { readonly label?: string; readonly always?: true }>>;
  /** Only tasks of this width have a value. */
  readonly width?: Bits;
  /** What messages call it, if not by its key. */
  readonly label?: string;
  /** The value that is not worth a word in a trace. */
  readonly usual?: Value;
  /** What a trace says of a flag that is set. */
  readonly said?: string;
  /** Two plays may differ in it. So it is never compared or recorded, and an engine may leave it out. */
  readonly varies?: true;
  /** The suite revision that added it, if protocol version 1 lacks it. */
  readonly since?: number;
}

const SYSFS = {
  aarch32_el0: { about: 'The capable CPUs that the kernel has seen.', isForEveryUser: true },
  online: { about: 'The CPUs that are online.' },
  offline: { about: 'The CPUs that are offline.' },
  possible: { about: 'All the CPUs of the machine.' },
};

export type SysfsFile = keyof typeof SYSFS;
export const SYSFS_FILES = Object.keys(SYSFS) as readonly SysfsFile[];

/** Whether the document offers a file to userspace, so that it is a fault if root alone can read it. */
export function isForEveryUser(file: SysfsFile): boolean {
  return 'isForEveryUser' in SYSFS[file];
}

const EXIT_REASONS =
  'MMIO FAIL_ENTRY UNKNOWN EXCEPTION HYPERCALL DEBUG SHUTDOWN INTR INTERNAL_ERROR SYSTEM_EVENT ARM_NISV MEMORY_FAULT';

export type Observable = Exclude<keyof Observation, 'running_on' | 'killed' | 'rules' | 'log'>;

export const OBSERVED: Readonly<Record<Observable, ObservableShape>> = {
  errno: {
    per: 'event',
    value: { is: 'errno' },
    usual: 0,
    about: 'The error that the event returns: a name, 0, or any for any failure.',
  },
  affinity: {
    per: 'task',
    value: { is: 'mask' },
    title: 'tasks with their CPUs, such as { app: 2-3 }',
    about: 'For each task, the CPUs that sched_getaffinity(2) tells it; null for one that must be gone.',
    sent: 'The online CPUs in the mask of every live task.',
  },
  bits: {
    per: 'task',
    value: { is: 'bits' },
    title: 'tasks with their widths, such as { app: 32 }',
    about: 'For each task, the width of the program that it runs.',
    sent: 'The width of every live task.',
  },
  policy: {
    per: 'task',
    value: POLICY,
    usual: 'SCHED_OTHER',
    since: 2,
    title: 'tasks with their policies, such as { app: SCHED_DEADLINE }',
    about: 'For each task, its scheduling policy.',
    sent: 'The scheduling policy of every live task.',
  },
  attached: {
    per: 'task',
    value: { is: 'cpuset' },
    label: 'cpuset',
    usual: '/',
    since: 2,
    title: 'tasks with their cpusets, such as { app: /a }',
    about: 'For each task, the cpuset that it is in.',
    sent: 'The cpuset of every live task.',
  },
  hwcaps: {
    per: 'task',
    value: { is: 'list', words: HWCAPS, examples: ['vfp', 'neon'] },
    width: 32,
    usual: HWCAPS.join(' '),
    since: 2,
    title: 'tasks with their features, such as { app: [vfp, neon] }',
    about: 'For each 32-bit task, features that AT_HWCAP must offer it.',
    sent: 'The features that AT_HWCAP offers each 32-bit task.',
  },
  hwcaps_lost: {
    per: 'event',
    value: { is: 'flag' },
    usual: false,
    said: 'a 32-bit task lacks an optional feature',
    since: 3,
    about: 'Whether a 32-bit task lacks an optional feature that 64-bit programs are offered.',
  },
  ran_on: {
    per: 'task',
    value: { is: 'mask' },
    varies: true,
    since: 3,
    title: 'tasks with the CPUs that they ran on, such as { app: { within: 2-3 } }',
    about: 'For each task, the CPUs on which its program has run since the last event, or since its execve.',
    sent: 'The CPUs on which the program of each task has run since the last event, or since its execve.',
  },
  sysfs: {
    per: 'file',
    value: { is: 'mask' },
    files: SYSFS,
    title: 'files with their CPUs, such as { online: 0-3 }',
    about: 'Files of /sys/devices/system/cpu; null for one that must not exist.',
    sent: 'The text of each file without its newline; null if it does not exist.',
  },
  cpusets: {
    per: 'cpuset',
    value: { is: 'mask' },
    files: {
      cpus: { about: 'The CPUs that were configured.' },
      effective: { label: 'effective CPUs', always: true, about: 'The CPUs that the cpuset really grants.' },
    },
    title: 'paths with their CPUs, such as { /a: { effective: 0-1 } }',
    about: 'For each cpuset, what its files hold.',
    sent: 'The root and every cpuset that exists, by path.',
  },
  override_warning: {
    per: 'event',
    value: { is: 'flag' },
    usual: false,
    said: 'logs "Overriding affinity"',
    about: 'Whether this event logged "Overriding affinity".',
    sent: 'Whether the event logged "Overriding affinity".',
  },
  splat: {
    per: 'event',
    value: { is: 'flag' },
    usual: false,
    said: 'logs a splat',
    about: 'Whether this event logged a WARNING, BUG or Oops.',
    sent: 'Whether it logged a WARNING, BUG or Oops.',
  },
  exit_reason: {
    per: 'vcpu event',
    value: { is: 'word', words: EXIT_REASONS.split(' ').map((name) => `KVM_EXIT_${name}`) },
    title: 'an exit reason such as KVM_EXIT_MMIO',
    about: 'Why KVM_RUN came back; null for no reason given.',
    sent: 'After VERB, if the vCPU gave one.',
  },
  guest_aarch32: {
    per: 'vcpu event',
    value: { is: 'flag' },
    about: 'Whether the new vCPU is told that it has 32-bit EL0.',
    sent: 'After a successful VERB.',
  },
};

export const OBSERVABLES = Object.keys(OBSERVED) as readonly Observable[];

/** Those that are the same in every play of a scenario. */
export const REPEATABLE = OBSERVABLES.filter((key) => !OBSERVED[key].varies);

export function isPerTask(key: Observable): boolean {
  return OBSERVED[key].per === 'task';
}

export const PER_TASK = REPEATABLE.filter(isPerTask);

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
  readonly hwcaps_lost?: boolean;
  readonly ran_on?: Readonly<Record<string, CpuList>>;
  /** Each file's text without its newline; `null` for a file that does not exist. */
  readonly sysfs?: Readonly<Record<SysfsFile, string | null>>;
  /** Of the root, and of every cpuset that exists. The root's `cpus` is `null` under v2, which has no such file. */
  readonly cpusets?: Readonly<Record<string, { readonly cpus: CpuList | null; readonly effective: CpuList }>>;
  readonly override_warning?: boolean;
  readonly splat?: boolean;
  /** After KVM_RUN, if the vCPU gave one. */
  readonly exit_reason?: string;
  /** After a successful KVM_ARM_VCPU_INIT. */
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
