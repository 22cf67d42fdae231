import type { Capabilities } from '../engine/engine.js';
import { CGROUP_VERSIONS, type CgroupVersion } from '../scenario/topology.js';
import { VCPU_VERBS, VERB_NAMES } from '../scenario/verbs.js';
import { Android510Cpusets } from './cpusets/android-5.10.js';
import type { CpusetHost, CpusetRules } from './cpusets/cpuset-rules.js';
import { Linux61Cpusets } from './cpusets/linux-6.1.js';
import { Linux612Cpusets } from './cpusets/linux-6.12.js';
import { Linux73Cpusets } from './cpusets/linux-7.3.js';
import { android510Policy } from './policies/android-5.10.js';
import { linux61Policy } from './policies/linux-6.1.js';
import { linux612Policy } from './policies/linux-6.12.js';
import { linux73Policy } from './policies/linux-7.3.js';
import type { Policy } from './policies/policy.js';
import { Admission, Linux510Admission } from './sched/admission.js';
import { Linux612Admission, Linux73Admission } from './sched/fair-servers.js';

/** A kernel that has a model: its policy, and how its machine differs in what is no policy's business. */
export interface Release {
  /** Its name is that of the engine. */
  readonly policy: Policy;
  /** The model has only what could be checked against the kernel. */
  readonly capabilities: Capabilities & { readonly cgroups: readonly CgroupVersion[] };
  readonly CpusetRules: new (host: CpusetHost) => CpusetRules;
  readonly Admission: typeof Admission;
  /** compat_elf_check_arch(): whether a deadline task's root domain must be capable for a 32-bit execve. */
  readonly checksDeadlineExecve: boolean;
  /** sched_rt_handler(): whether each write to `sched_rt_runtime_us`, even a refused one, rebuilds the root domains. */
  readonly sysctlRebuildsDomains: boolean;
  /** Whether a guest is always told of the features that its host had when it was created. */
  readonly fixesGuestFeatures: boolean;
  /** cpu_down_maps_locked(): whether the last online CPU that is not isolated must stay so. */
  readonly keepsHousekeepingCpu: boolean;
  /** What becomes of the CPUs that `maxcpus=0` bars: they have a folder in sysfs, have none, or are not possible. */
  readonly barredCpus: 'listed' | 'hidden' | 'impossible';
}

/** The one table of releases, by the name that a policy's `machine.linux` gives. */
export const RELEASES: Readonly<Record<string, Release>> = {
  '6.1': {
    policy: linux61Policy,
    capabilities: { cgroups: CGROUP_VERSIONS },
    CpusetRules: Linux61Cpusets,
    Admission,
    checksDeadlineExecve: true,
    sysctlRebuildsDomains: false,
    fixesGuestFeatures: false,
    keepsHousekeepingCpu: true,
    barredCpus: 'listed',
  },
  // Debian builds 6.12 and 7.3 without v1 cpusets.
  '6.12': {
    policy: linux612Policy,
    capabilities: { cgroups: ['v2'] },
    CpusetRules: Linux612Cpusets,
    Admission: Linux612Admission,
    checksDeadlineExecve: true,
    sysctlRebuildsDomains: true,
    fixesGuestFeatures: true,
    keepsHousekeepingCpu: true,
    barredCpus: 'hidden',
  },
  '7.3': {
    policy: linux73Policy,
    capabilities: { cgroups: ['v2'] },
    CpusetRules: Linux73Cpusets,
    Admission: Linux73Admission,
    checksDeadlineExecve: true,
    sysctlRebuildsDomains: true,
    fixesGuestFeatures: true,
    keepsHousekeepingCpu: false,
    barredCpus: 'impossible',
  },
  // The recorded kernel had no KVM, and no recording has a partition.
  'android-5.10': {
    policy: android510Policy,
    capabilities: {
      cgroups: CGROUP_VERSIONS,
      verbs: VERB_NAMES.filter((verb) => !VCPU_VERBS.includes(verb)),
      features: ['fault', 'during', 'sched_load_balance', 'by'],
    },
    CpusetRules: Android510Cpusets,
    Admission: Linux510Admission,
    checksDeadlineExecve: false,
    sysctlRebuildsDomains: false,
    fixesGuestFeatures: false,
    keepsHousekeepingCpu: false,
    barredCpus: 'listed',
  },
};
