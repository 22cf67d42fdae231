import { CpuSet } from '../../src/cpus/cpu-set.js';
import { placesInWords } from '../../src/device/placement.js';
import { isMask } from '../../src/scenario/observed-values.js';
import { renameMask } from '../../src/scenario/rename.js';
import type { Verdict } from '../verdict/checker.js';

const CPU_LIST = /\b\d+(?:[-,]\d+)*\b(?!-bit)/g;

/**
 * Results keep the scenario's numbers, so that engines and baselines can be compared. Whoever looks into a failure on
 * a device needs that device's, too.
 *
 * @param count How many CPUs the scenario has.
 */
export function withDeviceNumbers(verdict: Verdict, fitting: readonly number[], count: number): Verdict {
  const { mismatches = [], message } = verdict;
  const renumbered = (words: string): string =>
    words.replace(CPU_LIST, (list) =>
      CpuSet.tryParse(list) ? renameMask(list, { cpu: (cpu) => fitting[cpu] }) : list,
    );
  const notes = [
    ...mismatches
      .filter(({ path }) => isMask(path))
      .map(
        ({ subject, expected, actual }) =>
          `in the device's CPUs, ${subject}: expected ${renumbered(expected)}, saw ${renumbered(actual)}`,
      ),
    `fitted from the scenario's CPUs to the device's: ${placesInWords(fitting.slice(0, count))}`,
  ];
  return {
    ...verdict,
    message: `${message} (${notes.join('; ')})`,
    mismatches: mismatches.map((mismatch) => ({ ...mismatch, notes: [...notes, ...(mismatch.notes ?? [])] })),
  };
}
