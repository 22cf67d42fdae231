// The document's section on SCHED_DEADLINE.
import { isRealTime } from '../../src/scenario/kinds.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import { alike, type Hearing } from './hearing.js';
import { isDeadline, type Knowledge, type Task } from './knowledge.js';
import { rootDomainOf } from './root-domains.js';

/** So many tasks of a tenth each fit on one CPU, beside whatever a kernel sets aside. */
export const TASKS_THAT_FIT = 5;
const AMPLE_RUNTIME_US = 900_000;

/** Whether no kernel could run short of deadline bandwidth with so many tasks. */
export function hasRoomFor(machine: Knowledge, tasks: number): boolean {
  return !machine.hasAdmissionControl || (machine.runtimeUs >= AMPLE_RUNTIME_US && machine.charged <= tasks);
}

export function setPolicy(
  hearing: Hearing,
  task: Task,
  { policy, reset_on_fork: resetsOnFork = false }: ActionOf<'sched_setattr'>,
  caller: Task,
): void {
  // Resource limits decide whether a user may raise a priority, and a kernel may keep real-time tasks to their runtime.
  const isRaise = isRealTime(policy) || task.policy === 'SCHED_IDLE' || (task.resetsOnFork && !resetsOnFork);
  const isOpen = (caller.uid !== 0 && isRaise) || (isRealTime(policy) && hearing.machine.runtimeUs === 0);
  if (policy !== 'SCHED_DEADLINE') {
    if (!isOpen) hearing.mustSucceed(alike(task, 'a task may take an ordinary policy'));
  } else if (caller.uid === 0) admission(hearing, task);
  else if (!isDeadline(task)) hearing.mustFail(alike(task, 'root alone may make a deadline task'));
  if (!hearing.succeeded) return;
  task.policy = policy;
  task.resetsOnFork = resetsOnFork;
  if (isDeadline(task)) hearing.machine.charged++;
}

function admission(hearing: Hearing, task: Task): void {
  const { machine } = hearing;
  if (!machine.hasAdmissionControl) {
    const clause = task.bits === 32 ? 'deadline.admission-off' : undefined;
    return hearing.mustSucceed({ clause, rule: 'admission control is off' });
  }
  const domain = rootDomainOf(machine, task);
  if (!domain || isDeadline(task)) return;

  const isConfined = task.bits === 32 && machine.isAsymmetric;
  if (isConfined && domain.isDefault) {
    // With its 64-bit-only CPUs all offline or elsewhere, the default domain may be taken for a capable one.
    if (domain.span.isSubsetOf(machine.capable)) return;
    hearing.mustFail({
      clause: 'deadline.admission-refused',
      rule: 'a 32-bit task in the default root domain',
    });
  } else if (domain.span.isSubsetOf(task.mask.least) && hasRoomFor(machine, TASKS_THAT_FIT - 1)) {
    hearing.mustSucceed(
      isConfined
        ? { clause: 'deadline.own-root-domain', rule: 'a 32-bit task in a root domain of capable CPUs' }
        : {
            clause: 'deadline.admission-refused',
            rule: 'only 32-bit tasks of an asymmetric system are kept out',
          },
    );
  }
}

/** Whether a deadline task may execute a 32-bit program, under admission control. */
export function deadlineExecve(hearing: Hearing, task: Task): void {
  const domain = rootDomainOf(hearing.machine, task);
  if (!domain) return;
  if (domain.span.isSubsetOf(hearing.machine.capable)) {
    const clause = domain.isDefault ? 'deadline.execve-refused' : 'deadline.own-root-domain';
    hearing.mustSucceed({ clause, rule: 'its root domain has only capable CPUs' });
  } else if (task.bits === 64) {
    hearing.mustFail(
      { clause: 'deadline.execve-refused', rule: 'its root domain has a 64-bit-only CPU' },
      'ENOEXEC',
    );
  }
}

export function setRuntime(hearing: Hearing, action: ActionOf<'sysctl'>): void {
  const runtimeUs = action['kernel.sched_rt_runtime_us'];
  if ((runtimeUs === -1 || (runtimeUs >= 950_000 && runtimeUs <= 1_000_000)) && hearing.machine.charged === 0)
    hearing.mustSucceed({
      clause: 'deadline.admission-off',
      rule: 'admission control can be turned off and on',
    });
  if (!hearing.succeeded) return;
  hearing.machine.runtimeUs = runtimeUs;
  // The document gives a meaning to -1 alone.
  if (runtimeUs < -1) hearing.isLost = true;
}
