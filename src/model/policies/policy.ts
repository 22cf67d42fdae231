import type { CpuSet } from '../../cpus/cpu-set.js';
import type { Edition } from '../../scenario/editions.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import type { Bits } from '../../scenario/verbs.js';

/**
 * The decisions on which implementations differ. The simulated machine does all the rest.
 * A policy is a plain object, so `{ ...referencePolicy, name: 'mine', execve32() {} }` is one too.
 */
export interface Policy {
  readonly name: string;
  /** The edition of the document that it is held to, and whose rule on isolated CPUs applies. The default is 5.15. */
  readonly edition?: Edition;
  readonly machine?: MachineOptions;

  /** The task has started a 32-bit program. Asked only with the opt-in, once a capable CPU has been seen. */
  execve32(task: PolicyTask, system: PolicySystem): void;
  /** The task has started a 64-bit program, whatever it ran before. Asked under the same condition. */
  execve64(task: PolicyTask, system: PolicySystem): void;
  /** The task calls `sched_setaffinity(2)`. Gives `0`, or the name of the error. */
  request(task: PolicyTask, system: PolicySystem, cpus: CpuSet): 0 | string;
  /** The task has moved to another cpuset, or the CPUs of its cpuset have been worked out anew. */
  cpusetChanged(task: PolicyTask, system: PolicySystem, change: CpusetChange): void;
  /** The task wakes, and its mask holds no online CPU that it can use. */
  noCpuLeft(task: PolicyTask, system: PolicySystem): void;
}

/** The methods that every policy has. */
export const POLICY_DECISIONS = [
  'execve32',
  'execve64',
  'request',
  'cpusetChanged',
  'noCpuLeft',
] as const satisfies readonly (keyof Policy)[];

export interface MachineOptions {
  /** The kernel whose partitions and deadline accounting the machine has. The default is 6.1. */
  readonly linux?: string;
  /**
   * Whether to skip a scenario in which a real kernel's answer depends on the CPU that a task happens to be on.
   * Otherwise a task counts as being on the lowest CPU that it could be on. The default is to skip if `linux` is given.
   */
  readonly skipUnrepeatable?: boolean;
}

export interface PolicyTask {
  readonly bits: Bits;
  /** Whether its scheduling policy is SCHED_DEADLINE. */
  readonly deadline: boolean;
  readonly cpuset: PolicyCpuset;
  /** The kernel's own mask. It may hold offline CPUs, which `sched_getaffinity(2)` hides. */
  readonly mask: CpuSet;
  /** The CPUs that can run its program, online or not. */
  readonly usable: CpuSet;
  /** A mask for the policy to remember. A child inherits it, and the machine does nothing else with it. */
  saved: CpuSet | undefined;

  /** Sets the mask, unless none of `cpus` is online, and tells which. `rule` says why, in a few words. */
  setMask(cpus: CpuSet, rule: string): boolean;
  /** Says why the mask stays as it is. */
  keepMask(rule: string): void;
  /** The online, usable CPUs of its cpuset, or else of the nearest ancestor that has any. */
  walkCpusets(): CpuSet;
}

export interface PolicyCpuset {
  readonly path: string;
  /** The root has none. */
  readonly parent: PolicyCpuset | undefined;
  /** As written to `cpuset.cpus`. */
  readonly cpus: CpuSet;
  readonly effective: CpuSet;
}

export interface CpusetChange {
  /** The cpuset that the task has left, if it has moved. */
  readonly from?: PolicyCpuset;
  /** The task is new, and `from` is its parent's cpuset. */
  readonly atBirth?: boolean;
}

export interface PolicySystem {
  readonly cgroup: CgroupVersion;
  readonly possible: CpuSet;
  readonly online: CpuSet;
  /** The capable CPUs seen so far, as `aarch32_el0` lists them. */
  readonly aarch32: CpuSet;
  /** Whether both kinds of CPU have been seen. The opt-in alone does not make a machine asymmetric. */
  readonly asymmetric: boolean;
  /** The CPUs that `isolcpus=` keeps out of the scheduler's domains. */
  readonly isolated: CpuSet;
  /** The CPUs that partitions have taken from the root cpuset. */
  readonly partitioned: CpuSet;
  /** Whether deadline admission control is on. */
  readonly admissionControl: boolean;
  /** Whether this is an execve with `fault: ENOMEM`. */
  readonly outOfMemory: boolean;

  /** False if admission control needs the task to keep a CPU of its root domain that `cpus` lacks. */
  deadlineAllows(task: PolicyTask, cpus: CpuSet): boolean;
  /** Logs "Overriding affinity", which a scenario sees as `override_warning`. */
  logOverride(): void;
  /** Logs a WARNING, which a scenario sees as `splat`. */
  warn(message: string): void;
  /** As `warn`, but only the first time since boot for each message. */
  warnOnce(message: string): void;
  /** Skips the scenario, for an event whose outcome the policy cannot tell. */
  skip(reason: string): void;
  /** Ends the scenario with an oops in that function of the kernel. */
  crash(kernelFunction: string): never;
}
