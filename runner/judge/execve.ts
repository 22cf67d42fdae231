// The document's section on execve(2).
import { CpuSet } from '../../src/cpus/cpu-set.js';
import type { ClauseId } from '../../src/scenario/clauses.js';
import type { ActionOf } from '../../src/scenario/verbs.js';
import { admits, around, type Bounds, cut, exactly, onlyMask, within } from './bounds.js';
import { deadlineExecve } from './deadline.js';
import { alike, type Grounds, type Hearing } from './hearing.js';
import { raceWith } from './hotplug.js';
import { isDeadline, type Knowledge, type Task } from './knowledge.js';
import { rootDomainOf } from './root-domains.js';
import { type Saved, SavedMask } from './saved-mask.js';
import { endTask, offersFeatures, support32 } from './tasks.js';

const UNIFORM: Grounds = { clause: 'execve.uniform', rule: 'unchanged: all CPUs are alike' };

export function execve(hearing: Hearing, task: Task, action: ActionOf<'execve'>): void {
  const { machine } = hearing;
  const { bits, fault, during, interpreter } = action;
  if (interpreter) return failToLoad(hearing, task, action);
  if (bits === 32) mayExecute32(hearing, task);
  else hearing.mustSucceed({ clause: 'execve.restore-may-fail', rule: 'a 64-bit execve succeeds' });
  if (hearing.succeeded) for (const thread of task.threads) if (thread !== task) endTask(machine, thread);
  const hasLostCpu = during !== undefined && raceWith(hearing, task, during.offline);
  if (!hearing.succeeded || hearing.isLost) return;

  task.bits = bits;
  offersFeatures(hearing, task);
  if (!machine.boot.optedIn) hearing.mask(task, [task.mask], machine.isUniform ? UNIFORM : NOTHING_SAVED);
  else if (bits === 64) restore(hearing, task, fault !== undefined);
  else threeSteps(hearing, task, fault !== undefined, hasLostCpu);
}

/** The program never starts, so nothing changes. Where it would be refused anyway, either errno may come first. */
function failToLoad(hearing: Hearing, task: Task, { bits, during }: ActionOf<'execve'>): void {
  const { machine } = hearing;
  const mayBeRefused = bits === 32 && (!support32(machine).isSupported || isDeadline(task));
  hearing.mustFail(alike({ bits }, 'its interpreter is missing'), mayBeRefused ? 'any' : 'ENOENT');
  if (during) raceWith(hearing, task, during.offline);
  hearing.isLost ||= hearing.succeeded;
}

function mayExecute32(hearing: Hearing, task: Task): void {
  const { machine } = hearing;
  const { isSupported, rule } = support32(machine);
  if (!isSupported && machine.isMismatched)
    hearing.mustFail({ clause: 'boot.execve-refused', rule }, 'ENOEXEC');
  else if (!isSupported) hearing.mustFail({ clause: machine.boot.isolationClause, rule });
  else if (!machine.boot.optedIn) hearing.mustSucceed({ clause: 'boot.execve-refused', rule });
  else if (!isDeadline(task)) hearing.mustSucceed({ clause: 'boot.opt-in', rule });
  else if (machine.hasAdmissionControl) deadlineExecve(hearing, task);
  else hearing.mustSucceed({ clause: 'deadline.admission-off', rule: 'admission control is off' });
}

interface Step extends Grounds {
  readonly clause: ClauseId;
  readonly mask: Bounds;
  readonly saves?: true;
}

function threeSteps(hearing: Hearing, task: Task, isOutOfMemory: boolean, hasLostCpu: boolean): void {
  const { machine } = hearing;
  const { capable, online, boot } = machine;
  const old = { least: task.mask.least, most: task.mask.most.or(boot.possible.minus(online)) };
  const steps = isOutOfMemory ? [stepThree(machine)] : stepsOneAndTwo(machine, task);
  const isRace = hasLostCpu && isDeadline(task) && machine.isAsymmetric;
  if (isRace) {
    const grounds = { clause: 'deadline.concurrent-offline', rule: 'a warning is logged' } as const;
    hearing.demand(['override_warning'], true, grounds);
  }
  // The document speaks only of a mask that has a 64-bit-only CPU. Another may be left alone.
  const mayStay = task.mask.least.isSubsetOf(capable) && !isRace;
  const choices = [...steps.map(({ mask }) => mask), ...(mayStay ? [cut(task.mask, capable)] : [])];

  const [step] = steps as [Step];
  const grounds = machine.isUniform
    ? UNIFORM
    : isRace
      ? { ...step, clause: 'deadline.concurrent-offline' as const }
      : step;
  if (!hearing.mask(task, choices, grounds)) task.saved = SavedMask.unknown(within(boot.possible));
  else if (steps.some(({ saves }) => saves))
    task.saved = task.saved.saving(old, steps.length === 1 && !mayStay);
  else task.saved = task.saved.notSaving(old, isDeadline(task));

  if (step.clause === 'cpuset.escape-on-execve') hearing.tested.add('execve.walk').add('cpuset.unchanged');
  if (isOutOfMemory && !mayStay) task.dormant = capable.minus(online);
  task.mayStray ||= isOutOfMemory && task.cpuset !== '/';
}

/** One step, or both if the mask was not seen. An offline CPU does not count. */
function stepsOneAndTwo(machine: Knowledge, task: Task): Step[] {
  const narrowed = cut(task.mask, machine.capable);
  if (isDeadline(task)) return [{ ...stepTwo(machine, task), clause: 'deadline.skips-narrowing' }];
  if (narrowed.most.isEmpty) return [stepTwo(machine, task)];
  const rule = 'step 1: narrowed to the capable CPUs';
  const stepOne: Step = { clause: 'execve.narrow', rule, mask: narrowed, saves: true };
  return narrowed.least.isEmpty ? [stepOne, stepTwo(machine, task)] : [stepOne];
}

function stepTwo(machine: Knowledge, task: Task): Step {
  const walked = machine.walk(task.cpuset);
  const escapes = machine.effectiveOf(task.cpuset)?.intersects(machine.capable) === false;
  return {
    clause: escapes ? 'cpuset.escape-on-execve' : 'execve.walk',
    rule: 'step 2: the capable CPUs of the nearest cpuset that has any',
    mask: walked ? exactly(walked) : within(machine.usableBy(task)),
  };
}

function stepThree(machine: Knowledge): Step {
  const mask = exactly(machine.usableBy({ bits: 32 }));
  return { clause: 'execve.out-of-memory', rule: 'step 3: out of memory, so every capable CPU', mask };
}

const RESTORED: Grounds = { clause: 'execve.restore', rule: 'the saved mask, restored' };
const NOTHING_SAVED: Grounds = { clause: 'execve.restore', rule: 'unchanged: there is no saved mask' };
const RULED_OUT: Grounds = {
  clause: 'execve.restore-may-fail',
  rule: 'unchanged: the saved mask is ruled out',
};

function restore(hearing: Hearing, task: Task, isOutOfMemory: boolean): void {
  const { possible, mistakes } = task.saved;
  const outcomesOf = (saved: Saved): Bounds[] => afterRestore(hearing.machine, task, saved, isOutOfMemory);
  const choices = possible.flatMap(outcomesOf);
  const isRuledOut = choices.every((choice) => choice === task.mask);
  let grounds = !isRuledOut ? RESTORED : possible.some(Boolean) ? RULED_OUT : NOTHING_SAVED;

  // A wrong mask is put down to the clause whose breach would explain it.
  const shown = hearing.shownMask(task);
  const isAllowed = (mask: CpuSet): boolean => choices.some((choice) => admits(choice, mask));
  for (const [clause, saved] of mistakes) {
    const outcome = around(outcomesOf(saved));
    if (!isAllowed(onlyMask(outcome) ?? outcome.most)) hearing.tested.add(clause);
    if (shown && !isAllowed(shown) && admits(outcome, shown)) grounds = { ...grounds, clause };
  }
  hearing.mask(task, choices, grounds);
  task.saved = task.saved.dropped('execve.saved-used-once');
}

/** A task gets the part of the saved mask that its cpuset allows. If that is nothing, its mask stays. */
function afterRestore(machine: Knowledge, task: Task, saved: Saved, isOutOfMemory: boolean): Bounds[] {
  if (!saved) return [task.mask];
  const effective = machine.effectiveOf(task.cpuset);
  const isSure = effective !== undefined && !effective.isEmpty;
  const part = isSure ? cut(saved, effective.and(machine.online)) : within(saved.most.and(machine.online));
  const domain = isDeadline(task) && machine.hasAdmissionControl ? rootDomainOf(machine, task) : undefined;
  if (part.most.isEmpty || domain?.span.isSubsetOf(part.most) === false) return [task.mask];
  return part.least.isEmpty || isDeadline(task) || isOutOfMemory ? [part, task.mask] : [part];
}

export function request(hearing: Hearing, task: Task, { cpus, by }: ActionOf<'sched_setaffinity'>): void {
  const { machine } = hearing;
  const requested = CpuSet.parse(cpus);
  const usable = requested.and(machine.usableBy(task));
  const effective = machine.effectiveOf(task.cpuset);
  // What a task may ask for that has left its cpuset is open.
  const allowed = effective && task.mask.most.isSubsetOf(effective) ? usable.and(effective) : undefined;
  const isAbout32 = task.bits === 32 || machine.tasks.get(by ?? task.name)?.bits === 32;
  const grounds: Grounds = {
    clause: isAbout32 ? 'setaffinity.filter' : undefined,
    rule: 'as requested, within what its cpuset and its width allow',
  };
  const mayBeBusy = isDeadline(task) && machine.hasAdmissionControl;
  if ((allowed ?? usable).isEmpty) hearing.mustFail(grounds, mayBeBusy ? 'any' : 'EINVAL');
  else if (allowed && !mayBeBusy) hearing.mustSucceed(grounds);
  if (!hearing.succeeded) return;

  hearing.mask(task, [allowed ? exactly(allowed) : within(usable)], grounds);
  task.request = requested;
  task.mayStray &&= !allowed;
  task.saved = task.saved.dropped('setaffinity.drops-saved');
}
