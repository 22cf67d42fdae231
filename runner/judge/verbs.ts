// Which rules hear each verb.
import type { Action, ActionOf, Verb } from '../../src/scenario/verbs.js';
import { attach, writeCpuset } from './cpusets.js';
import { setPolicy, setRuntime } from './deadline.js';
import { execve, request } from './execve.js';
import { alike, type Hearing } from './hearing.js';
import { bringUp, suspend, takeDown } from './hotplug.js';
import type { Task } from './knowledge.js';
import { initVcpu, runVcpu, setVcpuMode } from './kvm.js';
import { exit, setPersonality, setUser, startTask } from './tasks.js';

type Rules<A> = (hearing: Hearing, action: A) => void;

/** A call fails if the task that it is about, or that makes it, is gone. Only root may act on another user's task. */
function ofTask<A extends { task: string; by?: string }>(
  rules: (hearing: Hearing, task: Task, action: A, caller: Task) => void,
): Rules<A> {
  return (hearing, action) => {
    const { tasks } = hearing.machine;
    const [task, caller] = [tasks.get(action.task), tasks.get(action.by ?? action.task)];
    if (!task || !caller) hearing.mustFail({ rule: 'there is no such task' }, 'ESRCH');
    else if (caller.uid === 0 || caller.uid === task.uid) rules(hearing, task, action, caller);
    else hearing.mustFail({ rule: "it is another user's task" });
  };
}

/** Deadline bandwidth may be charged twice, or to the wrong domain, once tasks or CPUs have moved. */
function moving<A>(rules: Rules<A>): Rules<A> {
  return (hearing, action) => {
    rules(hearing, action);
    if (hearing.machine.charged > 0) hearing.machine.charged = Infinity;
  };
}

const RULES: { readonly [V in Verb]: Rules<ActionOf<V>> } = {
  spawn: (hearing, { task }) => startTask(hearing, hearing.machine.init, task),
  fork: ofTask((hearing, task, { child, cpuset }) => startTask(hearing, task, child, { cpuset })),
  clone: ofTask((hearing, task, { thread }) => startTask(hearing, task, thread, { asThread: true })),
  exit: ofTask(exit),
  execve: moving(ofTask(execve)),
  personality: ofTask(setPersonality),
  setuid: ofTask(setUser),
  spin: ofTask((hearing, task) => hearing.mustSucceed(alike(task, 'a task may run'))),
  sched_setaffinity: moving(ofTask(request)),
  sched_setattr: ofTask(setPolicy),
  sysctl: setRuntime,
  cpuset: moving(writeCpuset),
  attach: moving(ofTask(attach)),
  offline: moving(takeDown),
  online: moving(bringUp),
  suspend: moving(suspend),
  kvm_vcpu_init: initVcpu,
  kvm_bad_init: (hearing) => hearing.mustFail({ clause: 'kvm.needs-init', rule: 'there is no such feature' }),
  kvm_run: runVcpu,
  kvm_set_mode: setVcpuMode,
};

export function hear(hearing: Hearing, action: Action): void {
  if (action.verb !== 'observe') (RULES[action.verb] as Rules<Action>)(hearing, action);
}
