// What each verb does on a real kernel, in steps of the C runtime. The agent takes them, and a reproducer spells them out.
import { CpuSet } from '../../cpus/cpu-set.js';
import type { Action, ActionOf, Verb } from '../../scenario/verbs.js';
import { type Facility, HIBERNATION, HOTPLUG, KVM } from './facilities.js';
import { PERSONAS, POLICIES, RESET_ON_FORK } from './numbers.js';

/** What a task can be told to do. The C compiler wants a case for each in calls.c. */
export const CALLS = [
  'REPORT',
  'FORK_TASK',
  'FORK_INTO',
  'CLONE_TASK',
  'END_TASK',
  'EXECUTE',
  'EXECUTE_UNLOADABLE',
  'SPIN',
  'SET_PERSONA',
  'SET_USER',
  'SET_AFFINITY',
  'SET_POLICY',
  'INIT_VCPU',
  'MISINIT_VCPU',
  'RUN_VCPU',
  'SET_VCPU_MODE',
] as const;

/** The runtime's functions that an event can call, with the kinds of their operands. Each fails as a system call does. */
export const SIGNATURES = {
  start_task: ['task'],
  find_or_start_task: ['task'],
  fork_task: ['task', 'task'],
  fork_into: ['task', 'task', 'cpuset'],
  clone_task: ['task', 'task'],
  find_or_clone_task: ['task', 'task'],
  end_task: ['task'],
  call: ['task', 'call', 'number'],
  call_about: ['task', 'call', 'number', 'task'],
  change_file: ['text', 'text'],
  find_or_make_cpuset: ['cpuset'],
  set_cpus: ['cpuset', 'text'],
  set_partition: ['cpuset', 'text'],
  set_balance: ['cpuset', 'text'],
  move_task: ['task', 'cpuset'],
  move_thread: ['task', 'cpuset'],
  hotplug: ['number', 'number'],
  freeze_and_thaw: [],
} as const satisfies Record<string, readonly (keyof Operands)[]>;

export interface Operands {
  /** A vCPU lives in a task of its own, which is a thread of its VM's if that has a name. */
  task: string | { readonly vcpu: string } | { readonly vm: string };
  call: (typeof CALLS)[number];
  /** With its spelling in C, where that is not the plain number. */
  number: number | { readonly value: number | bigint; readonly spelling: string };
  cpuset: string;
  text: string;
}

export type StepName = keyof typeof SIGNATURES;

type OperandsOf<Kinds> = { readonly [I in keyof Kinds]: Operands[Kinds[I] & keyof Operands] };

export type Step = { [N in StepName]: readonly [N, ...OperandsOf<(typeof SIGNATURES)[N]>] }[StepName];

/** How to write each kind of operand. */
export type Spelling = { readonly [K in keyof Operands]: (operand: Operands[K]) => string };

export function spellOperands([name, ...operands]: Step, spelling: Spelling): string[] {
  return SIGNATURES[name].map((kind, index) => spelling[kind](operands[index] as never));
}

/** An ended task and its saved mask are freed only after two grace periods of RCU, each of a few ticks. */
export const FREEING_US = 100_000;

export const RT_RUNTIME = '/proc/sys/kernel/sched_rt_runtime_us';

/** A call about a task, which it makes itself unless the event says `by`. */
function about(
  { task, by }: { readonly task: string; readonly by?: string },
  call: Operands['call'],
  value: Operands['number'],
): Step {
  return by === undefined ? ['call', task, call, value] : ['call_about', by, call, value, task];
}

function named<Name extends string>(table: Readonly<Record<Name, number>>, name: Name): Operands['number'] {
  return { value: table[name], spelling: name };
}

/** As sched_getscheduler(2) spells the two. */
function policyOf({ policy, reset_on_fork: resets }: ActionOf<'sched_setattr'>): Operands['number'] {
  if (!resets) return named(POLICIES, policy);
  return { value: POLICIES[policy] | RESET_ON_FORK, spelling: `${policy} | SCHED_RESET_ON_FORK` };
}

/** Which of the guest's programs in vcpu.c runs. */
function entryOf({ bits, through }: ActionOf<'kvm_run'>): Operands['number'] {
  if (bits === 64 || through === undefined) return bits;
  return named(
    { THROUGH_PAGE_FAULT: 1, THROUGH_INTERRUPT: 2 },
    through === 'interrupt' ? 'THROUGH_INTERRUPT' : 'THROUGH_PAGE_FAULT',
  );
}

function maskOf(cpus: string): Operands['number'] {
  const value = BigInt.asUintN(64, CpuSet.parse(cpus).bits);
  return { value, spelling: `0x${value.toString(16)}` };
}

interface Row<V extends Verb> {
  readonly needs?: Facility;
  /** The first that fails ends the event, and gives its errno. */
  readonly steps: (action: ActionOf<V>) => (Step | false)[];
}

const ROWS: { readonly [V in Verb]: Row<V> } = {
  spawn: { steps: ({ task }) => [['start_task', task]] },
  fork: {
    steps: ({ task, child, cpuset }) => [
      cpuset === undefined ? ['fork_task', task, child] : ['fork_into', task, child, cpuset],
    ],
  },
  clone: { steps: ({ task, thread }) => [['clone_task', task, thread]] },
  exit: { steps: ({ task }) => [['end_task', task]] },
  execve: {
    steps: ({ task, bits, interpreter }) => [
      ['call', task, interpreter ? 'EXECUTE_UNLOADABLE' : 'EXECUTE', bits],
    ],
  },
  personality: { steps: ({ task, persona }) => [['call', task, 'SET_PERSONA', named(PERSONAS, persona)]] },
  setuid: { steps: ({ task, uid }) => [['call', task, 'SET_USER', uid]] },
  spin: { steps: ({ task }) => [['call', task, 'SPIN', 0]] },
  sched_setaffinity: { steps: (action) => [about(action, 'SET_AFFINITY', maskOf(action.cpus))] },
  sched_setattr: { steps: (action) => [about(action, 'SET_POLICY', policyOf(action))] },
  sysctl: { steps: (action) => [['change_file', RT_RUNTIME, `${action['kernel.sched_rt_runtime_us']}`]] },
  cpuset: {
    steps: ({ path, cpus, partition, sched_load_balance: balance }) => [
      path !== '/' && ['find_or_make_cpuset', path],
      cpus !== undefined && ['set_cpus', path, cpus],
      partition !== undefined && ['set_partition', path, partition],
      balance !== undefined && ['set_balance', path, `${Number(balance)}`],
    ],
  },
  attach: { steps: ({ task, cpuset, via }) => [[via ? 'move_thread' : 'move_task', task, cpuset]] },
  offline: { needs: HOTPLUG, steps: ({ cpu }) => [['hotplug', cpu, { value: 0, spelling: 'false' }]] },
  online: { needs: HOTPLUG, steps: ({ cpu }) => [['hotplug', cpu, { value: 1, spelling: 'true' }]] },
  suspend: { needs: HIBERNATION, steps: () => [['freeze_and_thaw']] },
  kvm_vcpu_init: {
    needs: KVM,
    steps: ({ vcpu, vm }) => [
      ['find_or_start_task', vm === undefined ? { vcpu } : { vm }],
      vm !== undefined && ['find_or_clone_task', { vm }, { vcpu }],
      ['call', { vcpu }, 'INIT_VCPU', 0],
    ],
  },
  kvm_bad_init: { needs: KVM, steps: ({ vcpu }) => [['call', { vcpu }, 'MISINIT_VCPU', 0]] },
  kvm_run: { needs: KVM, steps: (action) => [['call', { vcpu: action.vcpu }, 'RUN_VCPU', entryOf(action)]] },
  kvm_set_mode: { needs: KVM, steps: ({ vcpu, bits }) => [['call', { vcpu }, 'SET_VCPU_MODE', bits]] },
};

export function stepsOf(action: Action): Step[] {
  if (action.verb === 'observe') return [];
  return ROWS[action.verb].steps(action as never).filter((step) => step !== false);
}

export function facilityFor(verb: Action['verb']): Facility | undefined {
  return verb === 'observe' ? undefined : ROWS[verb].needs;
}

/** The vCPU on which an action makes this call, if it does. */
export function vcpuCalled(action: Action, call: Operands['call']): string | undefined {
  const task = stepsOf(action).find((step) => step[0] === 'call' && step[2] === call)?.[1];
  return typeof task === 'object' && 'vcpu' in task ? task.vcpu : undefined;
}

/** Whether the verb's steps put the machine to sleep, which takes its secondary CPUs down and copies its memory. */
export function sleeps(verb: Action['verb']): boolean {
  return verb === 'suspend';
}
