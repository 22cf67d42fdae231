// Cpusets, as they are on any Linux machine.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import { alike, type Grounds, type Hearing } from './hearing.js';
import { isDeadline, type Knowledge, type Task } from './knowledge.js';
import { afterChange, followCpuset, inCpuset, isSettled } from './placement.js';
import { arePartitionsPlain } from './root-domains.js';

const AS_WRITTEN: Grounds = { rule: 'a cpuset has the CPUs that were written to it' };
const EFFECTIVE: Grounds = { rule: 'a cpuset grants those of its CPUs that its parent does' };

const isBelow = (path: string, top: string): boolean => top === '/' || `${path}/`.startsWith(`${top}/`);

/** The effective CPUs of each cpuset, to tell later which have changed. */
export function effectiveCpus({ cpusets }: Knowledge): Map<string | undefined, CpuSet | undefined> {
  return new Map([...cpusets].map(([path, { effective }]) => [path, effective]));
}

/** The document leaves the errno of every write open. */
export function writeCpuset(hearing: Hearing, action: ActionOf<'cpuset'>): void {
  const { machine, saw, succeeded } = hearing;
  const { path, cpus, partition, sched_load_balance: balances } = action;
  const before = effectiveCpus(machine);
  const cpuset = machine.cpusets.get(path) ?? {
    cpus: CpuSet.EMPTY,
    effective: undefined,
    splitsDomain: false,
  };
  if (saw.cpusets ? !Object.hasOwn(saw.cpusets, path) : !succeeded && !before.has(path)) return;
  machine.cpusets.set(path, cpuset);

  const splits =
    partition === undefined ? (balances === undefined ? undefined : !balances) : partition === 'root';
  machine.hadPartition ||= partition === 'root';
  if (succeeded) cpuset.splitsDomain = splits ?? cpuset.splitsDomain;
  else if (splits !== undefined) machine.areDomainsTangled = true;
  if (cpus !== undefined && path !== '/') {
    // The CPUs are written first, so they may hold although the event failed.
    const due = succeeded ? CpuSet.parse(cpus) : splits === undefined ? cpuset.cpus : undefined;
    cpuset.cpus = hearing.cpus(['cpusets', path, 'cpus'], due, AS_WRITTEN);
  }
  updateEffective(hearing);

  for (const task of [machine.init, ...machine.tasks.values()]) {
    const isReached = succeeded && cpus !== undefined && isBelow(task.cpuset ?? path, path);
    const had = before.get(task.cpuset);
    // A write that changes its cpuset also reaches a task that had left it.
    const isChanged = had && !machine.hadPartition && machine.effectiveOf(task.cpuset)?.equals(had) === false;
    if (isChanged) followCpuset(hearing, task, inCpuset(machine, task));
    else if (isReached || !isSettled(machine, task, had))
      followCpuset(hearing, task, afterChange(machine, task, had));
  }
}

/** Parents come before their children. */
export function updateEffective(hearing: Hearing): void {
  const { machine } = hearing;
  for (const [path, cpuset] of machine.cpusets) {
    const due = machine.hadPartition ? undefined : dueTo(machine, path, cpuset.cpus);
    cpuset.effective = hearing.cpus(['cpusets', path, 'effective'], due, EFFECTIVE);
  }
  machine.areDomainsTangled ||= machine.hadPartition && !arePartitionsPlain(machine);
}

/** A cpuset that would be left with no CPU has its parent's, except under plain v1, where kernels differ. */
function dueTo(machine: Knowledge, path: string, cpus: CpuSet | undefined): CpuSet | undefined {
  if (path === '/') return machine.online;
  const granted = machine.effectiveOf(parentPath(path));
  const own = granted && cpus?.and(granted);
  if (!own?.isEmpty) return own;
  return machine.cgroup === 'v1' ? undefined : granted;
}

export function attach(hearing: Hearing, task: Task, { cpuset: path, via }: ActionOf<'attach'>): void {
  const threads = via ? [task] : [...task.threads];
  if (isWelcome(hearing.machine, threads, path))
    hearing.mustSucceed(alike(task, 'a task may join a cpuset that can run it'));
  if (hearing.succeeded) for (const thread of threads) join(hearing, thread, path);
}

export function join(hearing: Hearing, thread: Task, path: string): void {
  const { machine } = hearing;
  const [from, to] = [machine.effectiveOf(thread.cpuset), machine.effectiveOf(path)];
  thread.cpuset = path;
  const stays = !from || !to || from.equals(to) ? [thread.mask] : [];
  thread.mayStray = stays.length > 0 && !machine.online.equals(machine.boot.possible);
  followCpuset(hearing, thread, [...inCpuset(machine, thread), ...stays]);
}

/** Whether no kernel has a reason to refuse. Under v2, only a leaf with no tasks above it is sure to take any. */
export function isWelcome(machine: Knowledge, threads: readonly Task[], path: string): boolean {
  const effective = machine.effectiveOf(path);
  const fits = (thread: Task): boolean =>
    !isDeadline(thread) && effective?.intersects(machine.usableBy(thread)) === true;
  if (!threads.every(fits)) return false;
  if (machine.cgroup !== 'v2' || path === '/') return true;
  const hasChild = [...machine.cpusets.keys()].some((other) => parentPath(other) === path);
  const isAbove = ({ cpuset = '' }: Task): boolean => cpuset !== '/' && isBelow(parentPath(path), cpuset);
  return !hasChild && ![...machine.tasks.values()].some(isAbove);
}
