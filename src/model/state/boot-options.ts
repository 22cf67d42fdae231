import type { Skip } from '../../engine/engine.js';
import { kernelParameters } from '../../scenario/topology.js';

const OPT_IN = 'allow_mismatched_32bit_el0';
const MAX_CPUS = 'maxcpus';

export const KNOWN_PARAMETERS = [OPT_IN, MAX_CPUS];

export interface BootOptions {
  readonly optedIn: boolean;
  /** How many CPUs come up at boot. With 0, the others can never be brought up. */
  readonly maxCpus: number;
}

export function bootOptions(cmdline: string): BootOptions | Skip {
  let optedIn = false;
  let maxCpus = Infinity;
  for (const { name, value = '' } of kernelParameters(cmdline)) {
    if (name === OPT_IN) {
      // The kernel ignores a value, so `=0` opts in as well.
      optedIn = true;
    } else if (name !== MAX_CPUS) {
      return { skip: `the models do not know the kernel parameter ${name}` };
    } else if (/^(0|[1-9]\d{0,8})$/.test(value)) {
      maxCpus = Number(value);
    } else {
      return { skip: `the models take only a decimal number for ${MAX_CPUS}, not "${value}"` };
    }
  }
  return { optedIn, maxCpus };
}
