import { modelEngine } from '#src/model/model-engine.js';
import { linux61Policy } from '#src/model/policies/linux-6.1.js';
import { linux612Policy } from '#src/model/policies/linux-6.12.js';
import { referencePolicy } from '#src/model/policies/reference.js';

export const OPT_IN = 'allow_mismatched_32bit_el0';
export const POLICIES = [referencePolicy, linux61Policy, linux612Policy];

export function topologyWith(changes) {
  return { cpus: 4, aarch32: '2-3', cmdline: OPT_IN, cgroup: 'v2', ...changes };
}

/** Boots a model and gives a function for each verb, which returns the observation. */
export function boot(policy, topology) {
  const machine = modelEngine(policy).boot(topologyWith(topology));
  const apply = (verb, args) => machine.apply({ verb, ...args });
  return {
    observe: () => apply('observe'),
    spawn: (task) => apply('spawn', { task }),
    fork: (task, child) => apply('fork', { task, child }),
    clone: (task, thread) => apply('clone', { task, thread }),
    exit: (task) => apply('exit', { task }),
    execve: (task, bits, more) => apply('execve', { task, bits, ...more }),
    personality: (task, persona) => apply('personality', { task, persona }),
    request: (task, cpus) => apply('sched_setaffinity', { task, cpus }),
    deadline: (task) => apply('sched_setattr', { task, policy: 'SCHED_DEADLINE' }),
    ordinary: (task) => apply('sched_setattr', { task, policy: 'SCHED_OTHER' }),
    runtime: (microseconds) => apply('sysctl', { 'kernel.sched_rt_runtime_us': microseconds }),
    cpuset: (path, values) => apply('cpuset', { path, ...values }),
    attach: (task, cpuset) => apply('attach', { task, cpuset }),
    offline: (cpu) => apply('offline', { cpu }),
    online: (cpu) => apply('online', { cpu }),
    suspend: () => apply('suspend'),
    initVcpu: (vcpu) => apply('kvm_vcpu_init', { vcpu }),
    runVcpu: (vcpu, bits) => apply('kvm_run', { vcpu, bits }),
  };
}
