import { CpuSet } from '#src/cpus/cpu-set.js';
import { Affinity } from './affinity.js';
import { Cpus } from './cpus.js';
import { Cpusets } from './cpusets.js';
import { Deadline } from './deadline.js';
import { Kvm } from './kvm.js';
import { Placement } from './placement.js';
import { Tasks } from './tasks.js';

export const PARTS = {
  cpus: Cpus,
  cpusets: Cpusets,
  tasks: Tasks,
  affinity: Affinity,
  placement: Placement,
  deadline: Deadline,
  kvm: Kvm,
};

/** Each gives an errno, or a part of the observation. `task` is the live task that the action names. */
export const VERBS = {
  spawn: ({ tasks }, action) => tasks.spawn(action.task),
  fork: ({ tasks, cpusets }, { child, cpuset }, task) =>
    cpuset === undefined ? tasks.fork(task, child) : tasks.forkInto(task, child, cpusets.byPath.get(cpuset)),
  clone: ({ tasks }, { thread }, task) => tasks.clone(task, thread),
  exit: ({ tasks }, _, task) => tasks.exit(task),
  execve: ({ tasks }, action, task) => tasks.execve(task, action),
  personality: ({ tasks }, { persona }, task) => tasks.personality(task, persona),
  setuid: ({ tasks }, { uid }, task) => tasks.setuid(task, uid),
  spin: ({ tasks }, _, task) => tasks.spin(task),
  sched_setaffinity: ({ affinity }, { cpus }, task) => affinity.request(task, CpuSet.parse(cpus)),
  sched_setattr: ({ deadline }, { policy, reset_on_fork: resets }, task) =>
    deadline.setPolicy(task, policy, resets),
  sysctl: ({ deadline }, action) => deadline.setRuntime(action['kernel.sched_rt_runtime_us']),
  cpuset: ({ cpusets }, action) => cpusets.write(action),
  attach: ({ tasks, cpusets }, { cpuset, via }, task) => tasks.attach(task, cpusets.byPath.get(cpuset), via),
  offline: ({ cpus }, { cpu }) => cpus.takeDown(cpu),
  online: ({ cpus }, { cpu }) => cpus.bringUp(cpu),
  suspend: ({ cpus }) => cpus.suspend(),
  kvm_vcpu_init: ({ kvm }, { vcpu, vm }) => kvm.init(vcpu, vm),
  kvm_bad_init: () => 'EINVAL',
  kvm_run: ({ kvm }, { vcpu, bits }) => kvm.run(vcpu, bits),
  kvm_set_mode: ({ kvm }, { vcpu, bits }) => kvm.setMode(vcpu, bits),
};

const tabulate = (items, keyOf, valueOf) =>
  Object.fromEntries(items.map((item) => [keyOf(item), valueOf(item)]));

/** Hands each action to the part that plays it, and tells what can be seen afterwards. */
export class Machine {
  overrideLogged = false;

  constructor(topology, parameters, { choose, edition, parts }) {
    this.choose = choose;
    for (const [name, Part] of Object.entries(parts)) this[name] = new Part(this);
    this.cpus.boot(topology, parameters, edition);
    this.cpusets.boot(topology);
  }

  logOverride() {
    this.overrideLogged = true;
  }

  apply(action) {
    this.overrideLogged = false;
    const outcome = this.play(action);
    return { ...(typeof outcome === 'object' ? outcome : { errno: outcome }), ...this.observe() };
  }

  play(action) {
    if (action.verb === 'observe') return 0;
    const { byName } = this.tasks;
    const named = action.verb === 'spawn' ? [] : [action.task, action.by];
    if (named.some((name) => name !== undefined && !byName.has(name))) return 'ESRCH';
    const task = byName.get(action.task);
    if (named[0] !== undefined && !this.tasks.mayCall(byName.get(action.by ?? action.task), task, action))
      return this.choose.privilegeErrno;
    return VERBS[action.verb](this, action, task);
  }

  observe() {
    const { cpus, cpusets, tasks, affinity } = this;
    const byTask = (valueOf, some = tasks.all) => tabulate(some, ({ name }) => name, valueOf);
    const compat = tasks.all.filter(({ bits }) => bits === 32);
    return {
      affinity: byTask((task) => `${affinity.visible(task)}`),
      bits: byTask(({ bits }) => bits),
      policy: byTask(({ deadline, policy }) => (deadline ? 'SCHED_DEADLINE' : policy)),
      attached: byTask(({ cpuset }) => cpuset.path),
      hwcaps: byTask((task) => tasks.hwcaps(task), compat),
      hwcaps_lost: false,
      ran_on: byTask((task) => `${tasks.ranOn(task)}`),
      sysfs: {
        aarch32_el0: cpus.aarch32File(),
        online: `${cpus.online}`,
        offline: `${cpus.possible.minus(cpus.online)}`,
        possible: `${cpus.possible}`,
      },
      cpusets: tabulate(
        cpusets.all,
        ({ path }) => path,
        (cpuset) => cpusets.describe(cpuset),
      ),
      override_warning: this.overrideLogged,
      splat: false,
    };
  }
}
