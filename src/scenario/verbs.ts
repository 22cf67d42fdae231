// The table of verbs. The readers, the writer, both schemas and the capabilities follow from its rows.
import {
  type Help,
  type Kind,
  type Named,
  type NamedKind,
  POLICY,
  type Typed,
  type ValueOf,
} from './kinds.js';
import type { Observable, ObservationPath } from './observation.js';

export type { Bits } from './kinds.js';

export type Argument = Kind &
  Help & {
    readonly optional?: true;
    /** The name under which an engine lists this optional argument. Without one, it comes with its verb. */
    readonly feature?: string;
    /** The suite revision that added the feature, if protocol version 1 lacks it. */
    readonly since?: number;
    /** The one cgroup version that has it. */
    readonly cgroup?: 'v1' | 'v2';
  };

export interface VerbShape extends Help {
  /** A name has the same type of value in all verbs. */
  readonly takes: Readonly<Record<string, Argument>>;
  /** The first argument, when it is the only one given, is written without its name, as in `spawn: app`. */
  readonly bare?: true;
  /** The suite revision that added it, if protocol version 1 lacks it. */
  readonly since?: number;
  /** What `record` writes beside the masks: all under these paths. An argument's name stands for its value. */
  readonly shows?: readonly ObservationPath[];
}

const task = { is: 'task', about: 'The task, named by an earlier spawn or fork.' } as const;
const newTask = { is: 'task', creates: true, about: 'A name for the new task.' } as const;
const cpu = { is: 'cpu', about: 'The CPU.' } as const;
const vcpu = { is: 'vcpu', about: 'The vCPU, named by an earlier kvm_vcpu_init.' } as const;
const by = {
  is: 'task',
  optional: true,
  feature: 'by',
  since: 2,
  about: 'The task that makes the call. The default is the task itself.',
  sent: 'The task that makes the call.',
} as const;
const HOTPLUG_SHOWS = [['sysfs', 'aarch32_el0'], ['sysfs', 'online'], ['cpusets']] as const;

const ROWS = {
  spawn: {
    about: 'Starts a task of this name: a 64-bit child of init, in the root cpuset.',
    takes: { task: newTask },
    bare: true,
  },
  fork: {
    about: 'The task calls fork(2).',
    takes: {
      task,
      child: { ...newTask, sent: 'The new task.' },
      cpuset: {
        is: 'cpuset',
        optional: true,
        feature: 'cpuset',
        since: 3,
        cgroup: 'v2',
        about: 'The child is born in this cpuset, by CLONE_INTO_CGROUP. cgroup v2 only.',
      },
    },
  },
  clone: {
    about: 'The task starts a thread, which is named like any task.',
    takes: {
      task,
      thread: { ...newTask, thread: true, about: 'The name of the new thread.', sent: 'The new thread.' },
    },
    since: 2,
  },
  exit: { about: 'The task of this name exits.', takes: { task: { ...task, ends: 'itself' } }, bare: true },
  execve: {
    about: 'The task executes a program of the given width.',
    takes: {
      task: { ...task, ends: 'its other threads' },
      bits: { is: 'bits', about: 'The width of the new program.' },
      fault: {
        is: 'word',
        words: ['ENOMEM'],
        optional: true,
        feature: 'fault',
        about: 'Fails the allocation of the new mask.',
      },
      during: {
        is: 'fields',
        fields: { offline: { is: 'cpu', about: 'The CPU that goes offline.' } },
        optional: true,
        feature: 'during',
        title: '{ offline: CPU }',
        about: 'What happens between the admission check and the change of affinity.',
        sent: 'What happens during the execve.',
      },
      interpreter: {
        is: 'word',
        words: ['missing'],
        optional: true,
        feature: 'interpreter',
        since: 3,
        about: 'The program names a loader that does not exist, so the execve fails.',
      },
    },
    shows: [['bits', 'task'], ['override_warning']],
  },
  personality: {
    about: 'The task calls personality(2).',
    takes: {
      task,
      persona: {
        is: 'word',
        words: ['PER_LINUX', 'PER_LINUX32'],
        later: { PER_LINUX32_3GB: 3 },
        about: 'The persona to take.',
      },
    },
  },
  setuid: {
    about: 'The task makes the setuid system call, which changes that thread alone. Tasks start as root.',
    takes: {
      task,
      uid: { is: 'number', min: 0, max: 2 ** 32 - 2, examples: [1000, 1001], about: 'The user.' },
    },
    since: 3,
  },
  spin: {
    about: 'From now on, the task of this name runs flat out between its events.',
    takes: { task },
    bare: true,
    since: 3,
  },
  sched_setaffinity: {
    about: 'A call of sched_setaffinity(2) on the task.',
    takes: { task, cpus: { is: 'mask', about: 'The CPUs that it requests.' }, by },
  },
  sched_setattr: {
    about: 'A call of sched_setattr(2) on the task.',
    takes: {
      task,
      policy: { ...POLICY, about: 'The scheduling policy. SCHED_DEADLINE means 2 ms in every 20 ms.' },
      reset_on_fork: {
        is: 'flag',
        optional: true,
        feature: 'reset_on_fork',
        since: 3,
        about: 'The children of a real-time or deadline task get SCHED_OTHER.',
        sent: 'Whether SCHED_FLAG_RESET_ON_FORK is set.',
      },
      by,
    },
    shows: [['policy', 'task']],
  },
  sysctl: {
    about: 'Writes a kernel setting.',
    title: '{ kernel.sched_rt_runtime_us: N }',
    takes: {
      'kernel.sched_rt_runtime_us': {
        is: 'number',
        min: -(2 ** 31),
        max: 2 ** 31 - 1,
        examples: [-1, 950_000],
        about:
          'Microseconds in each second for real-time and deadline tasks. -1 turns admission control off.',
      },
    },
  },
  cpuset: {
    about:
      'Creates the cpuset if it is new, then writes cpus, partition and sched_load_balance in this order.',
    title: '{ path, cpus }',
    takes: {
      path: { is: 'cpuset', creates: true, about: 'The cpuset. Its parent must exist.' },
      cpus: { is: 'mask', optional: true, about: 'Written to cpuset.cpus.' },
      partition: {
        is: 'word',
        words: ['root', 'member'],
        optional: true,
        feature: 'partition',
        cgroup: 'v2',
        about: 'Written to cpuset.cpus.partition. cgroup v2 only.',
      },
      sched_load_balance: {
        is: 'flag',
        optional: true,
        feature: 'sched_load_balance',
        cgroup: 'v1',
        about: 'Written to cpuset.sched_load_balance. cgroup v1 only.',
        sent: 'The value to write.',
      },
    },
    shows: [['cpusets', 'path']],
  },
  attach: {
    about: 'Moves the task into a cpuset.',
    takes: {
      task,
      cpuset: { is: 'cpuset', about: 'The cpuset: / or one that an earlier event made.' },
      via: {
        is: 'word',
        words: ['tasks'],
        optional: true,
        feature: 'via',
        since: 3,
        cgroup: 'v1',
        about: 'Writes to the file `tasks`, which moves that thread alone. cgroup v1 only.',
      },
    },
    shows: [['attached']],
  },
  offline: {
    about: 'Takes this CPU down through sysfs, and waits for cpusets to catch up.',
    takes: { cpu },
    bare: true,
    shows: HOTPLUG_SHOWS,
  },
  online: {
    about: 'Brings this CPU up through sysfs, and waits for cpusets to catch up.',
    takes: { cpu },
    bare: true,
    shows: HOTPLUG_SHOWS,
  },
  suspend: {
    about: 'Freezes tasks, takes all secondary CPUs down, and undoes both. Takes no argument.',
    takes: {},
    shows: HOTPLUG_SHOWS,
  },
  kvm_vcpu_init: {
    about: 'Creates the vCPU of this name if it is new, then calls KVM_ARM_VCPU_INIT.',
    takes: {
      vcpu: { is: 'vcpu', creates: true, about: 'The vCPU.' },
      vm: {
        is: 'label',
        optional: true,
        feature: 'vm',
        since: 3,
        about: 'New vCPUs with the same name here share a VM. Any other has one of its own.',
        sent: 'The VM of a new vCPU.',
      },
    },
    bare: true,
    shows: [['guest_aarch32']],
  },
  kvm_bad_init: {
    about: 'Calls KVM_ARM_VCPU_INIT on the vCPU of this name, with a feature that does not exist.',
    takes: { vcpu },
    bare: true,
    since: 3,
  },
  kvm_run: {
    about: 'The guest runs code of the given width up to its next exit, an MMIO store.',
    takes: {
      vcpu,
      bits: { is: 'bits', about: 'The width of the guest code.' },
      through: {
        is: 'word',
        words: ['page_fault', 'interrupt'],
        optional: true,
        feature: 'through',
        since: 3,
        about:
          '32-bit code takes only this exit, which KVM handles itself. The store then comes from 64-bit code.',
      },
    },
    shows: [['exit_reason']],
  },
  kvm_set_mode: {
    about: "The VMM writes the vCPU's PSTATE, for EL0 of the given width.",
    takes: { vcpu, bits: { is: 'bits', about: 'The width of the mode.' } },
    since: 3,
  },
} as const satisfies Record<string, VerbShape>;

export type Verb = keyof typeof ROWS;

type Takes<V extends Verb> = (typeof ROWS)[V]['takes'];
type Optional<T> = { [N in keyof T]: T[N] extends { optional: true } ? N : never }[keyof T];
type Values<T> = { readonly [N in Exclude<keyof T, Optional<T>>]: ValueOf<T[N]> } & {
  readonly [N in Optional<T>]?: ValueOf<T[N]>;
};
type FeatureOf<A> =
  (A extends { feature: infer F } ? F : never) | (A extends { later: infer L } ? keyof L : never);

export type ActionOf<V extends Verb> = Readonly<{ verb: V } & Values<Takes<V>>>;

/** What an event asks of a machine. An event with no verb only observes. */
export type Action = { [V in Verb]: ActionOf<V> }[Verb] | { readonly verb: 'observe' };

/** An optional argument, or a word, that an engine may lack although it has the verb. */
export type Feature = { [V in Verb]: FeatureOf<Takes<V>[keyof Takes<V>]> }[Verb];

export const VERBS: Readonly<Record<Verb, VerbShape>> = ROWS;
export const VERB_NAMES = Object.keys(VERBS) as readonly Verb[];

type Parameter = readonly [name: string, kind: Argument];

const PARAMETERS = new Map<string, Parameter[]>(
  VERB_NAMES.map((verb) => [verb, Object.entries(VERBS[verb].takes)]),
);

/** The arguments that a verb can take, in the order in which they are written. */
export function parametersOf(verb: Action['verb']): readonly Parameter[] {
  return PARAMETERS.get(verb) ?? [];
}

/** The arguments that an action has. */
export function argumentsOf(action: Action): Typed<Argument>[] {
  return parametersOf(action.verb)
    .map(([name, kind]) => ({ name, kind, value: (action as Record<string, unknown>)[name] }))
    .filter(({ value }) => value !== undefined);
}

/** The verbs with an argument that introduces such a thing. */
export function verbsCreating(what: Named): Verb[] {
  return VERB_NAMES.filter((verb) => parametersOf(verb).some(([, kind]) => kind.is === what && kind.creates));
}

/** The verbs that are about a vCPU. */
export const VCPU_VERBS = VERB_NAMES.filter((verb) => parametersOf(verb).some(([, { is }]) => is === 'vcpu'));

/** The first verb that is about an observation. */
export function verbShowing(key: Observable): Verb | undefined {
  return VERB_NAMES.find((verb) => VERBS[verb].shows?.some(([shown]) => shown === key));
}

/** An argument that names a task which its event starts, or by which it ends some. */
interface Life extends NamedKind {
  readonly name: string;
}

const LIVES = new Map<string, Life>(
  VERB_NAMES.flatMap((verb) =>
    parametersOf(verb).flatMap(([name, kind]) =>
      kind.is === 'task' && (kind.creates ?? kind.ends) ? [[verb, { ...kind, name }] as const] : [],
    ),
  ),
);

/** No verb has more than one. */
export function lifeIn(verb: Action['verb']): Life | undefined {
  return LIVES.get(verb);
}

/** The task that an action starts, if it succeeds. */
export function taskStartedBy(action: Action): string | undefined {
  const life = lifeIn(action.verb);
  return life?.creates && (action as Record<string, string>)[life.name];
}

export function namesCpuset(action: Action): boolean {
  return argumentsOf(action).some(({ kind }) => kind.is === 'cpuset');
}

/** Whether an action asks that a cpuset be a root domain, or under v1 that those below it be. */
export function asksForRootDomain(action: Action): boolean {
  return 'path' in action && (action.partition === 'root' || action.sched_load_balance === false);
}
