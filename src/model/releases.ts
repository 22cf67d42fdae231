import { CGROUP_VERSIONS, type CgroupVersion } from '../scenario/topology.js';
import type { CpusetHost, CpusetRules } from './cpusets/cpuset-rules.js';
import { Linux61Cpusets } from './cpusets/linux-6.1.js';
import { Linux612Cpusets } from './cpusets/linux-6.12.js';
import { linux61Policy } from './policies/linux-6.1.js';
import { linux612Policy } from './policies/linux-6.12.js';
import type { Policy } from './policies/policy.js';

/** A kernel that has a model: its policy, and how its machine differs in what is no policy's business. */
export interface Release {
  /** Its name is that of the engine. */
  readonly policy: Policy;
  readonly cgroups: readonly CgroupVersion[];
  readonly CpusetRules: new (host: CpusetHost) => CpusetRules;
  /** The share of each CPU that a new root domain sets aside for the fair server, which runs ordinary tasks. */
  readonly fairServer: number;
  /** Whether each write to `sched_rt_runtime_us`, even a refused one, rebuilds the root domains. */
  readonly sysctlRebuildsDomains: boolean;
  /** Whether a guest is always told of the features that its host had when it was created. */
  readonly fixesGuestFeatures: boolean;
  /** Whether sysfs leaves out the CPUs that `maxcpus=0` has barred. */
  readonly hidesBarredCpus: boolean;
}

/** The one table of releases, by the name that a policy's `machine.linux` gives. */
export const RELEASES: Readonly<Record<string, Release>> = {
  '6.1': {
    policy: linux61Policy,
    cgroups: CGROUP_VERSIONS,
    CpusetRules: Linux61Cpusets,
    fairServer: 0,
    sysctlRebuildsDomains: false,
    fixesGuestFeatures: false,
    hidesBarredCpus: false,
  },
  // Debian builds 6.12 without v1 cpusets, so there is nothing to check a model of them against.
  '6.12': {
    policy: linux612Policy,
    cgroups: ['v2'],
    CpusetRules: Linux612Cpusets,
    fairServer: 0.05,
    sysctlRebuildsDomains: true,
    fixesGuestFeatures: true,
    hidesBarredCpus: true,
  },
};
