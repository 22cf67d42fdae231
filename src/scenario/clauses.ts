import { type Edition, EDITIONS } from './editions.js';

/** The statements of the kernel's `asymmetric-32bit` document, in our words, by the section that makes them. */
const SECTIONS = {
  Introduction: {
    'boot.execve-refused': 'Without the opt-in, a mismatched machine answers a 32-bit execve with ENOEXEC.',
    'boot.personality-refused': 'Without the opt-in, a mismatched machine refuses PER_LINUX32.',
    'boot.late-cpu-refused':
      'Without the opt-in, a late 64-bit-only CPU that would cause a mismatch stays offline.',
  },
  'Enabling kernel support': {
    'boot.opt-in':
      'With allow_mismatched_32bit_el0, a mismatched machine uses every CPU and runs 32-bit programs.',
  },
  'Userspace impact': {
    'compat.same-otherwise':
      'Apart from their affinity, 32-bit tasks behave as they do on a uniform machine.',
  },
  sysfs: {
    'sysfs.absent': 'Without the opt-in there is no aarch32_el0 file.',
    'sysfs.lists': 'aarch32_el0 names the CPUs that can run 32-bit code.',
    'sysfs.grows': 'A capable CPU joins aarch32_el0 when it first comes online.',
    'sysfs.never-shrinks': 'A CPU stays in aarch32_el0 for good, online or not.',
  },
  'execve(2)': {
    'execve.uniform': 'Where all CPUs are alike, execve leaves the mask as it is.',
    'execve.narrow':
      'Step 1: a 32-bit execve cuts the mask down to its capable CPUs, if it has any, and saves the old one.',
    'execve.saved-over-fork': 'A child gets a copy of the saved mask.',
    'execve.saved-over-execve': 'A further 32-bit execve keeps the saved mask.',
    'execve.walk':
      'Step 2: a mask with no capable CPU gives way to the capable CPUs of the nearest cpuset that has some.',
    'execve.out-of-memory': 'Step 3: when memory runs out, the mask becomes every capable CPU seen so far.',
    'execve.restore': 'A 64-bit execve brings back the mask that step 1 saved, if there is one.',
    'execve.saved-used-once':
      'A 64-bit execve forgets the saved mask, whether or not it could bring it back.',
    'execve.restore-may-fail':
      'Where a cpuset or the deadline policy rules out the saved mask, execve succeeds and the mask stays.',
    'setaffinity.filter': 'Of the CPUs that a 32-bit task requests, only the capable ones count.',
    'setaffinity.drops-saved': 'A request that succeeds forgets the saved mask.',
  },
  SCHED_DEADLINE: {
    'deadline.admission-refused':
      'Admission control keeps a 32-bit deadline task out of the default root domain.',
    'deadline.admission-off': 'With admission control off, 32-bit tasks may be deadline tasks anywhere.',
    'deadline.execve-refused':
      'Under admission control, a deadline task whose root domain has a 64-bit-only CPU gets ENOEXEC from a 32-bit execve.',
    'deadline.skips-narrowing':
      'Step 1 is not for deadline tasks: a 32-bit execve takes them straight to step 2.',
    'deadline.concurrent-offline':
      'If a capable CPU goes offline while a deadline task executes a 32-bit program, the task gets step 2 and a warning is logged.',
    'deadline.own-root-domain': 'A root domain made of capable CPUs alone can hold 32-bit deadline tasks.',
  },
  Cpusets: {
    'cpuset.escape-on-execve':
      'A 32-bit execve in a cpuset with no capable CPU puts the task, by step 2, on CPUs outside it.',
    'cpuset.escape-on-offline':
      'When the last capable CPU of a cpuset goes offline, its 32-bit tasks move, by step 2, to CPUs outside it.',
    'cpuset.unchanged': 'Neither escape alters a cpuset, under any cgroup version.',
  },
  'CPU hotplug': {
    'hotplug.first-cpu-pinned': 'Taking the capable CPU that was seen first offline fails with EPERM.',
    'hotplug.suspend': 'The machine can suspend, even with a 64-bit-only CPU 0.',
  },
  KVM: {
    'kvm.not-advertised': 'An asymmetric host tells its guests that they have no 32-bit EL0.',
    'kvm.fail-entry': 'A vCPU that exits in 32-bit mode all the same comes back with KVM_EXIT_FAIL_ENTRY.',
    'kvm.needs-init': 'That vCPU cannot run until KVM_ARM_VCPU_INIT succeeds on it.',
  },
  'CPU isolation': {
    'isolation.nohz-full': 'With the opt-in, a CPU that nohz_full= names counts as 64-bit-only.',
    'isolation.domain':
      'With the opt-in, a CPU that isolcpus= keeps out of the scheduler domains counts as 64-bit-only.',
  },
} as const;

type Sections = typeof SECTIONS;

export type ClauseId = { [S in keyof Sections]: keyof Sections[S] }[keyof Sections];

/** The clauses that only some editions have. */
const LIMITED_TO: Partial<Record<ClauseId, readonly Edition[]>> = {
  'isolation.nohz-full': ['6.14'],
  'isolation.domain': ['7.0'],
};

export function editionsOf(clause: ClauseId): readonly Edition[] {
  return LIMITED_TO[clause] ?? EDITIONS;
}

/** Whether an edition has every one of the clauses that a scenario covers. */
export function isInEdition(covers: readonly ClauseId[], edition: Edition): boolean {
  return covers.every((clause) => editionsOf(clause).includes(edition));
}

export interface Clause {
  readonly id: ClauseId;
  readonly section: string;
  readonly statement: string;
}

export const CLAUSES: readonly Clause[] = Object.entries(SECTIONS).flatMap(([section, statements]) =>
  Object.entries(statements).map(([id, statement]) => ({ id: id as ClauseId, section, statement })),
);
