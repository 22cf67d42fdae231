// What a change to its cpuset may do to a task's mask. The document is silent, so every way that a kernel has is allowed.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { type Bounds, cut, exactly, within } from './bounds.js';
import { alike, type Hearing } from './hearing.js';
import type { Knowledge, Task } from './knowledge.js';

/** Whether a task is inside its cpuset, with no partition about. Any other may be moved by any change. */
export function isSettled(
  machine: Knowledge,
  task: Task,
  effective: CpuSet | undefined,
): effective is CpuSet {
  return (
    effective !== undefined && task.mask.most.isSubsetOf(effective) && !task.mayStray && !machine.hadPartition
  );
}

/**
 * A task gets all that it can use of its cpuset, or the part of it that its mask, its last request or its saved mask
 * has. Isolated CPUs may be left out. If its cpuset cannot run it, it may be anywhere.
 *
 * @param mask Its mask, if not as it was last seen.
 */
export function inCpuset(machine: Knowledge, task: Task, mask = task.mask): Bounds[] {
  const usable = machine.usableBy(task);
  const allowed = machine.effectiveOf(task.cpuset)?.and(usable);
  if (!allowed || allowed.isEmpty || (task.cpuset === '/' && machine.hadPartition)) return [within(usable)];
  const wishes = [
    exactly(allowed),
    mask,
    exactly(task.request),
    ...task.saved.possible.flatMap((each) => each ?? []),
  ];
  return wishes
    .map((wish) => cut(wish, allowed))
    .map(({ least, most }) => ({ least: least.minus(machine.boot.isolated), most }));
}

/** @param before The effective CPUs that its cpuset had. */
export function afterChange(machine: Knowledge, task: Task, before: CpuSet | undefined): Bounds[] {
  const { online } = machine;
  if (!isSettled(machine, task, before)) {
    task.mayStray = task.cpuset !== '/';
    return [within(machine.usableBy(task))];
  }
  // A CPU that has come may have been in its mask all along, and a task that has lost its last may get any.
  const come = machine.effectiveOf(task.cpuset)?.minus(before) ?? CpuSet.EMPTY;
  const { least, most } = task.mask;
  const mask = least.intersects(online)
    ? { least: least.or(task.dormant), most: most.or(come) }
    : within(online);
  return inCpuset(machine, task, mask);
}

export function followCpuset(hearing: Hearing, task: Task, choices: readonly Bounds[]): void {
  hearing.mask(task, choices, alike(task, 'a task follows its cpuset'));
}
