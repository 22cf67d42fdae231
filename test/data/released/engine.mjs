// A program for `exec:` that states no capabilities, and so claims all of protocol version 1 and nothing later.
import { createInterface } from 'node:readline';

const ARGUMENTS = {
  observe: [], spawn: ['task'], fork: ['task', 'child'], exit: ['task'],
  execve: ['task', 'bits', 'fault', 'during'], personality: ['task', 'persona'],
  sched_setaffinity: ['task', 'cpus'], sched_setattr: ['task', 'policy'], sysctl: ['kernel.sched_rt_runtime_us'],
  cpuset: ['path', 'cpus', 'partition', 'sched_load_balance'], attach: ['task', 'cpuset'],
  offline: ['cpu'], online: ['cpu'], suspend: [], kvm_vcpu_init: ['vcpu'], kvm_run: ['vcpu', 'bits'],
};

let machine, affinity, bits;

const METHODS = {
  hello: ({ protocol }) => (protocol >= 1 ? { result: { protocol: 1, name: 'plain' } } : { error: 'too old' }),
  boot(topology) {
    if (topology.cmdline !== 'allow_mismatched_32bit_el0' || topology.cgroup !== 'v2' || topology.aarch32 === '')
      return { skip: 'only the opt-in, under v2' };
    [machine, affinity, bits] = [topology, {}, {}];
    return { result: {} };
  },
  apply({ verb, ...values }) {
    if (!ARGUMENTS[verb] || Object.keys(values).some((name) => !ARGUMENTS[verb].includes(name)))
      return { error: `version 1 has no such action: ${verb} ${JSON.stringify(values)}` };
    if (!['observe', 'spawn', 'execve'].includes(verb) || values.fault || values.during) return { skip: `no ${verb}` };
    const all = machine.cpus === 1 ? '0' : `0-${machine.cpus - 1}`;
    if (verb !== 'observe') {
      bits[values.task] = values.bits ?? 64;
      affinity[values.task] = values.bits === 32 ? machine.aarch32 : all;
    }
    const sysfs = { aarch32_el0: machine.aarch32, online: all, offline: '', possible: all };
    const cpusets = { '/': { cpus: null, effective: all } };
    return { result: { errno: 0, affinity, bits, sysfs, cpusets, override_warning: false, splat: false } };
  },
};

for await (const line of createInterface(process.stdin)) {
  const { id, method, params } = JSON.parse(line);
  console.log(JSON.stringify({ id, ...(METHODS[method]?.(params) ?? { error: `no method ${method}` }) }));
}
