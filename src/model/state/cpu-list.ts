import { CpuSet } from '../../cpus/cpu-set.js';

const NUMBER = String.raw`(\d+|N)`;
const REGION = new RegExp(`^(?:${NUMBER}|(?:[aA][lL]{2}|${NUMBER}-${NUMBER})(?::${NUMBER}/${NUMBER})?)$`);

/**
 * bitmap_parselist(): the CPUs of a kernel parameter, or nothing if the kernel would refuse the list. A scenario's
 * own masks have other rules: there `0x3` is good and `03` is not.
 */
export function parseCpuList(text: string, cpuCount: number): CpuSet | undefined {
  const valueOf = (word: string): number => (word === 'N' ? cpuCount - 1 : Number(word));
  let cpus = CpuSet.EMPTY;
  for (const region of text.split(/[\s,]+/).filter(Boolean)) {
    const match = REGION.exec(region);
    if (!match) return undefined;
    const [, only, from = only ?? '0', to = only ?? 'N', used = '1', group = '1'] = match;
    const [first, last, take, stride] = [valueOf(from), valueOf(to), valueOf(used), valueOf(group)];
    if (first > last || last >= cpuCount || stride === 0 || take > stride || stride >= 2 ** 32)
      return undefined;
    cpus = cpus.or(CpuSet.of([...CpuSet.range(first, last)].filter((cpu) => (cpu - first) % stride < take)));
  }
  return cpus;
}
