import { MaskError, readMask } from '../../../src/cpus/mask-spelling.js';
import { socNamed, UNKNOWN_SOC_HINT } from '../../../src/scenario/socs.js';
import type { Topology } from '../../../src/scenario/topology.js';
import { code } from '../../../src/support/suggest.js';
import { UsageError } from '../../../src/support/usage-error.js';

export interface MachineFlags {
  readonly soc?: string;
  readonly cpus?: number;
  readonly aarch32?: string;
}

export function processors(
  { soc, cpus, aarch32 }: MachineFlags,
  command: string,
): Pick<Topology, 'cpus' | 'aarch32'> {
  if (soc !== undefined) {
    const known = socNamed(soc);
    if (!known) throw new UsageError(`unknown SoC ${code(soc)}; ${UNKNOWN_SOC_HINT}`);
    return known;
  }
  if (cpus === undefined || aarch32 === undefined)
    throw new UsageError(`${code(command)} needs a machine: give --soc NAME, or --cpus N and --aarch32 CPUS`);
  try {
    return { cpus, aarch32: readMask(aarch32, cpus).toString() };
  } catch (error) {
    if (!(error instanceof MaskError)) throw error;
    throw new UsageError(`--aarch32: ${error.message}${error.hint ? `; ${error.hint}` : ''}`);
  }
}
