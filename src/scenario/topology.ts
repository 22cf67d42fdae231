import type { CpuList } from '../cpus/cpu-set.js';

export const CGROUP_VERSIONS = ['v2', 'v1', 'v1+cpuset_v2_mode'] as const;

export type CgroupVersion = (typeof CGROUP_VERSIONS)[number];

export interface Topology {
  /** How many CPUs there are. */
  readonly cpus: number;
  /** The CPUs able to run 32-bit code. */
  readonly aarch32: CpuList;
  readonly cmdline: string;
  readonly cgroup: CgroupVersion;
}

interface KernelParameter {
  /** With underscores for dashes: the kernel takes the two alike. */
  readonly name: string;
  readonly value: string | undefined;
  /** The whole parameter, as it is written. */
  readonly text: string;
}

/** Every word, also `--` and init's arguments after it. For code that rewrites a command line or hands it on. */
export function commandLineWords(cmdline: string): KernelParameter[] {
  return (cmdline.match(/(?:"[^"]*"?|[^\s"])+/g) ?? []).map((word) => {
    const [name = '', ...value] = word.replaceAll('"', '').split('=');
    return {
      name: name.replaceAll('-', '_'),
      value: value.length > 0 ? value.join('=') : undefined,
      text: word,
    };
  });
}

/** The words that the kernel takes for its own. */
export function kernelParameters(cmdline: string): KernelParameter[] {
  const words = commandLineWords(cmdline);
  const end = words.findIndex(({ text }) => text === '--' || text === '"--"');
  return end < 0 ? words : words.slice(0, end);
}

export const ISOLATING_PARAMETERS = ['isolcpus', 'nohz_full'];

export const OPT_IN = 'allow_mismatched_32bit_el0';

export function isolates({ cmdline }: Pick<Topology, 'cmdline'>): boolean {
  return kernelParameters(cmdline).some(({ name }) => ISOLATING_PARAMETERS.includes(name));
}
