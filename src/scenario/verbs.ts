import type { CpuList } from '../cpus/cpu-set.js';

export type Bits = 32 | 64;

/** Every argument that a verb can take. A name means the same in all verbs. */
export interface Arguments {
  task: string;
  child: string;
  thread: string;
  /** The task that makes the call, if it is not `task` itself. */
  by: string;
  vcpu: string;
  bits: Bits;
  fault: 'ENOMEM';
  during: { readonly offline: number };
  persona: 'PER_LINUX' | 'PER_LINUX32';
  cpus: CpuList;
  policy: 'SCHED_DEADLINE' | 'SCHED_OTHER';
  'kernel.sched_rt_runtime_us': number;
  /** An absolute cpuset path with no trailing slash; the root is `/`. */
  path: string;
  cpuset: string;
  partition: 'root' | 'member';
  sched_load_balance: boolean;
  cpu: number;
}

export interface VerbShape {
  readonly required: readonly (keyof Arguments)[];
  readonly optional: readonly (keyof Arguments)[];
  /** The one argument is written without its name, as in `spawn: app`. */
  readonly bare?: true;
}

export const VERBS = {
  spawn: { required: ['task'], optional: [], bare: true },
  fork: { required: ['task', 'child'], optional: [] },
  clone: { required: ['task', 'thread'], optional: [] },
  exit: { required: ['task'], optional: [], bare: true },
  execve: { required: ['task', 'bits'], optional: ['fault', 'during'] },
  personality: { required: ['task', 'persona'], optional: [] },
  sched_setaffinity: { required: ['task', 'cpus'], optional: ['by'] },
  sched_setattr: { required: ['task', 'policy'], optional: ['by'] },
  sysctl: { required: ['kernel.sched_rt_runtime_us'], optional: [] },
  cpuset: { required: ['path'], optional: ['cpus', 'partition', 'sched_load_balance'] },
  attach: { required: ['task', 'cpuset'], optional: [] },
  offline: { required: ['cpu'], optional: [], bare: true },
  online: { required: ['cpu'], optional: [], bare: true },
  suspend: { required: [], optional: [] },
  kvm_vcpu_init: { required: ['vcpu'], optional: [], bare: true },
  kvm_run: { required: ['vcpu', 'bits'], optional: [] },
} as const satisfies Record<string, VerbShape>;

export type Verb = keyof typeof VERBS;

export const VERB_NAMES = Object.keys(VERBS) as readonly Verb[];

export type ActionOf<V extends Verb> = Readonly<
  { verb: V } & Pick<Arguments, (typeof VERBS)[V]['required'][number]> &
    Partial<Pick<Arguments, (typeof VERBS)[V]['optional'][number]>>
>;

/** What an event asks of a machine. An event with no verb only observes. */
export type Action = { [V in Verb]: ActionOf<V> }[Verb] | { readonly verb: 'observe' };

/** The arguments that name a task. */
export const TASK_ARGUMENTS = ['task', 'child', 'thread', 'by'] as const;

/** The task that an action starts, if it succeeds. */
export function taskStartedBy(action: Action): string | undefined {
  if (action.verb === 'spawn') return action.task;
  return action.verb === 'fork' ? action.child : action.verb === 'clone' ? action.thread : undefined;
}
