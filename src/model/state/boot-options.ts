import type { Skip } from '../../engine/engine.js';
import { kernelParameters, OPT_IN, type Topology } from '../../scenario/topology.js';
import { type Action, VCPU_VERBS, type Verb } from '../../scenario/verbs.js';
import { lookUp } from '../../support/dictionary.js';
import { Isolation } from './isolation.js';

export interface BootOptions {
  readonly optedIn: boolean;
  /** How many CPUs come up at boot. With 0, the others can never be brought up. */
  readonly maxCpus: number;
  readonly isolation: Isolation;
  /** For each verb, the parameters that can touch it and that the models do not follow. */
  readonly unmodelledVerbs: ReadonlyMap<Action['verb'], readonly string[]>;
}

type Matters = (value: string, topology: Topology) => boolean;

const always: Matters = () => true;
const unlessOff: Matters = (value) => !/^(0+|n|no|off)$/i.test(value);
const lists = (value: string, item: string): boolean => value.split(',').includes(item);

/**
 * The parameters that can touch the policy and that the models do not follow, each with the values for which it
 * does. They come from the kernel-parameters.txt of 6.1, 6.12 and 7.3. Any other parameter is ignored.
 */
const UNMODELLED: Readonly<Record<string, Matters>> = {
  // Which CPUs there are, and what the kernel believes of them.
  maxcpus: (value) => !/^(0|[1-9]\d{0,8})$/.test(value),
  nr_cpus: (value, { cpus }) => !/^[1-9]\d*$/.test(value) || Number(value) < cpus,
  'arm64.no32bit_el0': always,
  'id_aa64pfr0.el0': always,
  // Whether there are cpusets.
  cgroup_disable: (value) => lists(value, 'cpuset'),
  cgroup_no_v1: (value, { cgroup }) => cgroup !== 'v2' && (lists(value, 'cpuset') || lists(value, 'all')),
  // Admission control.
  rt_group_sched: unlessOff,
  'sysctl.kernel.sched_rt_runtime_us': always,
  'sysctl.kernel.sched_rt_period_us': always,
  'sysctl.kernel.sched_deadline_period_min_us': always,
  'sysctl.kernel.sched_deadline_period_max_us': always,
  // A warning becomes a panic.
  panic_on_warn: unlessOff,
  panic_on_taint: unlessOff,
  'sysctl.kernel.panic_on_warn': unlessOff,
  'sysctl.kernel.warn_limit': unlessOff,
  // Allocations fail, or a part of the feature is never set up.
  failslab: always,
  fail_page_alloc: always,
  initcall_blacklist: (value) => /32bit|aarch32|compat_elf|cgroup|cpuset|sched|kvm/.test(value),
};

/** The same, for parameters that touch only some verbs. */
const UNMODELLED_FOR_VERBS: Readonly<Record<string, readonly [readonly Verb[], Matters]>> = {
  'kvm_arm.mode': [VCPU_VERBS, (value) => value !== 'nvhe'],
  nohibernate: [['suspend'], always],
  hibernate: [['suspend'], (value) => value === 'no'],
  lockdown: [['suspend'], (value) => value !== 'none'],
};

export function bootOptions(topology: Topology): BootOptions | Skip {
  let optedIn = false;
  let maxCpus = Infinity;
  const isolation = new Isolation(topology.cpus);
  const unmodelled = new Set<string>();
  const unmodelledVerbs = new Map<Verb, string[]>();
  for (const { name, value: given } of kernelParameters(topology.cmdline)) {
    const value = given ?? '';
    const written = given === undefined ? name : `${name}=${given}`;
    const [verbs = [], matters] = lookUp(UNMODELLED_FOR_VERBS, name) ?? [];
    if (matters?.(value, topology))
      for (const verb of verbs) unmodelledVerbs.set(verb, [...(unmodelledVerbs.get(verb) ?? []), written]);

    // The name of a sysctl may have slashes for dots.
    if (lookUp(UNMODELLED, name.replaceAll('/', '.'))?.(value, topology)) unmodelled.add(written);
    // The kernel ignores a value, so `=0` opts in as well.
    else if (name === OPT_IN) optedIn = true;
    else if (name === 'maxcpus') maxCpus = Number(value);
    else if (name === 'nosmp') maxCpus = 0;
    else if (name === 'isolcpus') isolation.readIsolcpus(value);
    else if (name === 'nohz_full') isolation.readNohzFull(value);
  }
  return unmodelled.size > 0 ? skipFor([...unmodelled]) : { optedIn, maxCpus, isolation, unmodelledVerbs };
}

export function skipFor(parameters: readonly string[]): Skip {
  const list = parameters.map((parameter) => `\`${parameter}\``).join(', ');
  return { skip: `the models do not follow ${list}, which can change the outcome` };
}
