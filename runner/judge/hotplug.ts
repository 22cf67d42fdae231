// CPUs coming and going: the document's introduction, its section on hotplug, and the second escape from a cpuset.
import { CpuSet } from '../../src/cpus/cpu-set.js';
import { cpusOf } from '../../src/scenario/observed-values.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import { around, exactly, within } from './bounds.js';
import { effectiveCpus, updateEffective } from './cpusets.js';
import { hasRoomFor, TASKS_THAT_FIT } from './deadline.js';
import type { Grounds, Hearing } from './hearing.js';
import type { Knowledge, Task } from './knowledge.js';
import { afterChange, followCpuset, isSettled } from './placement.js';
import { mayHaveMoved } from './unchanged.js';

const PINNED: Grounds = { clause: 'hotplug.first-cpu-pinned', rule: 'the first capable CPU is pinned' };

export function bringUp(hearing: Hearing, { cpu }: ActionOf<'online'>): void {
  const { machine } = hearing;
  const { optedIn, capable, limitsHotplug } = machine.boot;
  if (machine.online.has(cpu)) return;
  if (!optedIn && machine.isUniform && !capable.has(cpu)) {
    hearing.mustFail({
      clause: 'boot.late-cpu-refused',
      rule: 'a late 64-bit-only CPU would cause a mismatch',
    });
  } else if (optedIn && !limitsHotplug) {
    hearing.mustSucceed({ clause: 'boot.opt-in', rule: 'every CPU may come online' });
  } else if (!limitsHotplug && (machine.seen.has(cpu) || capable.has(cpu) === machine.isUniform)) {
    hearing.mustSucceed({
      clause: 'boot.late-cpu-refused',
      rule: 'only a CPU that causes a mismatch is refused',
    });
  }
  if (!hearing.succeeded) return;

  const wasMismatched = machine.isMismatched;
  machine.seen = machine.seen.with(cpu);
  machine.firstCapable ??= machine.capable.first;
  followHotplug(hearing, cpu, machine.online.with(cpu));
  if (!wasMismatched && machine.isMismatched)
    machine.isPinOpen = !machine.online.has(machine.firstCapable ?? 0);
}

export function takeDown(hearing: Hearing, { cpu }: ActionOf<'offline'>): void {
  const { machine } = hearing;
  if (!machine.online.has(cpu)) return;
  const [isPinned, isLast] = [cpu === machine.pinned, machine.online.size === 1];
  if (isPinned) {
    hearing.mustFail(PINNED, isLast ? 'any' : 'EPERM');
  } else if (machine.isAsymmetric && machine.usableBy({ bits: 32 }).without(cpu).isEmpty) {
    hearing.mustFail({ ...PINNED, rule: 'some capable CPU is pinned' });
  } else if (!isLast && !mayBeNeeded(machine) && !(machine.isPinOpen && machine.capable.has(cpu))) {
    hearing.mustSucceed({ ...PINNED, rule: 'no other CPU is pinned' });
  }
  if (hearing.succeeded) followHotplug(hearing, cpu, machine.online.without(cpu));
  else if (!isPinned) rollBack(hearing, cpu);
}

/** A kernel may find out that it needs a CPU only once tasks and cpusets have lost it. */
function rollBack(hearing: Hearing, cpu: number, racer?: Task): void {
  const { machine } = hearing;
  for (const task of [machine.init, ...machine.tasks.values()]) task.mayStray = true;
  followHotplug(hearing, cpu, machine.online, racer);
}

/** Whether a kernel may have reasons of its own to keep a CPU. */
function mayBeNeeded(machine: Knowledge): boolean {
  return machine.boot.limitsHotplug || machine.hadPartition || !hasRoomFor(machine, 0);
}

/** Takes a CPU down in the middle of an execve, which may be refused. Tells whether the task lost a capable CPU. */
export function raceWith(hearing: Hearing, task: Task, cpu: number): boolean {
  const { machine } = hearing;
  if (!machine.online.has(cpu)) return false;
  const shown = cpusOf(hearing.accept(['sysfs', 'online']));
  hearing.isLost ||= !shown;
  if (!shown) return false;
  const isGone = !shown.has(cpu);
  if (cpu === machine.pinned && !isGone) return false;
  if (cpu === machine.pinned) hearing.cpus(['sysfs', 'online'], machine.online, PINNED);
  const hadIt = task.mask.least.and(machine.capable).has(cpu);
  if (isGone) followHotplug(hearing, cpu, machine.online.without(cpu), task);
  else rollBack(hearing, cpu, task);
  return isGone && hadIt;
}

/** @param racer A task in an execve, whose mask and threads no engine can show until that is over. */
function followHotplug(hearing: Hearing, cpu: number, online: CpuSet, racer?: Task): void {
  const { machine } = hearing;
  const [before, isGone] = [effectiveCpus(machine), !online.has(cpu)];
  machine.online = online;
  for (const [path, cpuset] of machine.cpusets) {
    // Plain v1 strikes an offline CPU from every cpuset, and only some kernels write it back.
    if (machine.cgroup === 'v1' && path !== '/' && cpuset.cpus?.has(cpu) !== false)
      cpuset.cpus = cpusOf(hearing.accept(['cpusets', path, 'cpus']));
  }
  updateEffective(hearing);

  for (const task of [machine.init, ...machine.tasks.values()]) {
    const { cpuset: home } = task;
    const had = before.get(home);
    if (isUntouched(machine, task, had, cpu)) continue;
    // It also moves the tasks of a cpuset that is left empty.
    const mayBeEmpty = task.mayStray || !machine.cpusets.get(home ?? '')?.cpus?.intersects(online);
    if (machine.cgroup === 'v1' && home !== '/' && mayBeEmpty) mayHaveMoved(hearing, task);
    const isStranded = isGone && task.bits === 32 && had?.and(machine.capable).equals(CpuSet.of([cpu]));
    if (task === racer) task.mask = around(afterChange(machine, task, had));
    else if (isStranded && machine.isAsymmetric && isSettled(machine, task, had))
      escapeOnOffline(hearing, task, home);
    else followCpuset(hearing, task, afterChange(machine, task, had));
  }
}

/** Whether the task lives in a cpuset with CPUs of its own, none of which is the one that came or went. */
function isUntouched(machine: Knowledge, task: Task, had: CpuSet | undefined, cpu: number): boolean {
  const { cpus, effective } = machine.cpusets.get(task.cpuset ?? '') ?? {};
  if (!cpus || !isSettled(machine, task, had)) return false;
  return effective?.equals(had) === true && had.isSubsetOf(cpus) && !cpus.has(cpu);
}

function escapeOnOffline(hearing: Hearing, task: Task, home: string | undefined): void {
  const { machine } = hearing;
  const walked = machine.walk(home);
  hearing.tested.add('cpuset.unchanged');
  hearing.mask(task, [walked ? exactly(walked) : within(machine.usableBy(task))], {
    clause: 'cpuset.escape-on-offline',
    rule: 'step 2: the capable CPUs of the nearest cpuset that has any',
  });
}

export function suspend(hearing: Hearing): void {
  const { machine } = hearing;
  const clause = machine.isAsymmetric ? 'hotplug.suspend' : undefined;
  hearing.keptBy = clause;
  // Any kernel may refuse if its deadline tasks would not fit on the one CPU that is left, or lose their domain.
  const hasOneDomain =
    machine.boot.isolated.isEmpty && !machine.hadPartition && !machine.cpusets.get('/')?.splitsDomain;
  if (hasRoomFor(machine, TASKS_THAT_FIT) && (machine.charged === 0 || hasOneDomain))
    hearing.mustSucceed({ clause, rule: 'the machine can suspend' });
  // Init asks for it, so it alone must run on the one CPU that is left.
  machine.init.mask = within(machine.online);
  if (!machine.hadPartition) return;
  const before = effectiveCpus(machine);
  updateEffective(hearing);
  for (const task of machine.tasks.values())
    followCpuset(hearing, task, afterChange(machine, task, before.get(task.cpuset)));
}
