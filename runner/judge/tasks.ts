// Tasks that start and end, and whether they can be 32-bit at all.
import { HWCAPS } from '../../src/scenario/hwcaps.js';
import { isRealTime } from '../../src/scenario/kinds.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import { isWelcome, join } from './cpusets.js';
import { alike, type Hearing } from './hearing.js';
import { isDeadline, type Knowledge, type Task } from './knowledge.js';

/** Whether a machine runs 32-bit programs, and why. */
export function support32(machine: Knowledge): { isSupported: boolean; rule: string } {
  if (machine.isUniform) return { isSupported: true, rule: 'every CPU is capable' };
  if (!machine.isMismatched) return { isSupported: false, rule: 'no capable CPU has been seen' };
  const isSupported = machine.boot.optedIn;
  return { isSupported, rule: `the CPUs are mismatched, ${isSupported ? 'with' : 'without'} the opt-in` };
}

export function offersFeatures(hearing: Hearing, task: Task): void {
  if (task.bits !== 32) return;
  hearing.demand(
    ['hwcaps', task.name],
    HWCAPS.join(' '),
    alike(task, 'it has the features of every Armv8 core'),
  );
  hearing.demand(['hwcaps_lost'], false, alike(task, 'it has the optional features of 64-bit programs'));
}

export function setPersonality(hearing: Hearing, task: Task, { persona }: ActionOf<'personality'>): void {
  const { machine } = hearing;
  const { isSupported, rule } = support32(machine);
  const clause = machine.boot.optedIn ? 'boot.opt-in' : 'boot.personality-refused';
  if (persona === 'PER_LINUX') hearing.mustSucceed(alike(task, 'any task may take PER_LINUX'));
  else if (isSupported) hearing.mustSucceed({ clause, rule });
  else if (machine.isMismatched) hearing.mustFail({ clause, rule });
}

export function setUser(hearing: Hearing, task: Task, { uid }: ActionOf<'setuid'>): void {
  const grounds = alike(task, 'root alone may become another user');
  if (task.uid === 0 || task.uid === uid) hearing.mustSucceed(grounds);
  else hearing.mustFail(grounds);
  if (hearing.succeeded) task.uid = uid;
}

interface Birth {
  readonly asThread?: boolean;
  readonly cpuset?: string | undefined;
}

export function startTask(
  hearing: Hearing,
  parent: Task,
  name: string,
  { asThread = false, cpuset }: Birth = {},
): void {
  const { machine } = hearing;
  const { policy, resetsOnFork, uid } = parent;
  const heirPolicy = resetsOnFork && (isRealTime(policy) || isDeadline(parent)) ? 'SCHED_OTHER' : policy;
  const isLetIn =
    cpuset === undefined || (uid === 0 && isWelcome(machine, [{ ...parent, policy: heirPolicy }], cpuset));
  if (heirPolicy !== 'SCHED_DEADLINE' && isLetIn)
    hearing.mustSucceed(alike(parent, 'a task may have children'));
  if (!hearing.succeeded) return;

  const child: Task = {
    ...parent,
    name,
    policy: heirPolicy,
    resetsOnFork: false,
    saved: parent.saved.inherited(),
    threads: asThread ? parent.threads : new Set(),
  };
  machine.tasks.set(name, child);
  child.threads.add(child);
  // Linux lets no deadline task have a child. Where another kernel does, the child's policy is open.
  if (isDeadline(child)) {
    child.policy = String(hearing.accept(['policy', name]));
    hearing.isLost ||= !hearing.saw.policy;
  }
  if (isDeadline(child)) machine.charged++;

  offersFeatures(hearing, child);
  if (cpuset !== undefined) return join(hearing, child, cpuset);

  // Init's own execve has no saved mask to bring back, so it stays off the isolated CPUs.
  const isAfterExecve = parent === machine.init && machine.boot.optedIn && !machine.boot.isolated.isEmpty;
  hearing.mask(
    child,
    [parent.mask],
    isAfterExecve
      ? { clause: 'execve.restore', rule: 'unchanged: init has no saved mask' }
      : alike(parent, "a child starts with its parent's mask"),
  );
  child.dormant = parent.dormant;
  if (parent === machine.init) parent.mask = child.mask;
}

export function exit(hearing: Hearing, task: Task): void {
  hearing.mustSucceed(alike(task, 'a task may exit'));
  if (hearing.succeeded) endTask(hearing.machine, task);
}

export function endTask(machine: Knowledge, task: Task): void {
  machine.tasks.delete(task.name);
  task.threads.delete(task);
}
