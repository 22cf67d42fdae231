import { CpuSet } from '../../src/cpus/cpu-set.js';
import { isolates, kernelParameters, OPT_IN, type Topology } from '../../src/scenario/topology.js';

/** What a topology's command line makes of its CPUs. */
export class BootedMachine {
  readonly possible: CpuSet;
  readonly online: CpuSet;
  readonly capable: CpuSet;
  readonly hasOptIn: boolean;
  readonly isolates: boolean;

  readonly #parameters: ReturnType<typeof kernelParameters>;

  constructor({ cpus, aarch32, cmdline }: Topology) {
    this.#parameters = kernelParameters(cmdline);
    const limit = (name: string): number => {
      const number = parseInt(this.values(name).at(-1) ?? '');
      return number >= 0 ? number : Infinity;
    };
    const possible = Math.min(cpus, limit('nr_cpus') || Infinity);
    const online = this.#has('nosmp') ? 1 : Math.min(possible, Math.max(limit('maxcpus'), 1));
    this.possible = CpuSet.range(0, possible - 1);
    this.online = CpuSet.range(0, online - 1);
    this.capable = CpuSet.parse(aarch32);
    this.hasOptIn = this.#has(OPT_IN);
    this.isolates = isolates({ cmdline });
  }

  /** Each value that a parameter is given; the empty string where it has none. */
  values(wanted: string): string[] {
    return this.#parameters.filter(({ name }) => name === wanted).map(({ value }) => value ?? '');
  }

  #has(name: string): boolean {
    return this.values(name).length > 0;
  }
}
