import { code } from '../support/suggest.js';
import { CpuSet, MAX_CPUS } from './cpu-set.js';

export class MaskError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const NUMBER = String.raw`(\d+|N)`;
const ITEM = new RegExp(`^(?:(all|ALL)|${NUMBER}(?:-${NUMBER})?)(?::${NUMBER}/${NUMBER})?$`);
const HEX_WORDS = /^[\da-f,]+$/i;
const HEX_SIGN = /[a-f]|(?:^|,)0\d/i;
const TYPOGRAPHIC_DASH = /[\u2010-\u2015\u2212]/g;
const SPELLINGS = 'write CPUs as `3`, `0-2,5`, `all`, `4-N`, `0-7:1/2`, `0x0f`, or `""` for none';

/** Reads a mask in any spelling that a scenario may use, for a machine with `cpuCount` CPUs. */
export function readMask(written: string, cpuCount: number): CpuSet {
  const text = written.trim();
  const cpus = CpuSet.tryParse(text) ?? readUnusual(text, cpuCount);
  if (!cpus.fitsMachine(cpuCount)) throw outside(String(cpus.last), cpuCount, text);
  return cpus;
}

function readUnusual(text: string, cpuCount: number): CpuSet {
  if (/^0x[\da-f]+$/i.test(text)) return CpuSet.fromBits(BigInt(text.toLowerCase()));
  if (HEX_WORDS.test(text) && HEX_SIGN.test(text)) throw ambiguous(text);
  const plain = text.replace(TYPOGRAPHIC_DASH, '-');
  if (plain !== text) {
    throw new MaskError(
      `${code(text)} has an en dash or a like character, not a hyphen`,
      `write ${code(plain)}`,
    );
  }
  const items = text.split(/[\s,]+/).filter((item) => item !== '');
  if (items.length === 0) throw notAMask(text);
  return [...new Set(items)].reduce((cpus, item) => cpus.or(readItem(item, text, cpuCount)), CpuSet.EMPTY);
}

function readItem(item: string, whole: string, cpuCount: number): CpuSet {
  const match = ITEM.exec(item);
  if (!match) throw notAMask(whole);
  const [, all, from = '0', to, used, group] = match;
  if (group !== undefined && all === undefined && to === undefined) throw notAMask(whole);
  if (/^0\d+$/.test(item)) throw ambiguous(item);

  const valueOf = (digits: string): number => (digits === 'N' ? cpuCount - 1 : Number(digits));
  const end = all === undefined ? (to ?? from) : 'N';
  const [first, last] = [valueOf(from), valueOf(end)];
  // Checked before any set is built, so that a huge range costs nothing.
  if (first >= cpuCount) throw outside(from, cpuCount, whole);
  if (last >= cpuCount) throw outside(end, cpuCount, whole);
  if (last < first)
    throw new MaskError(`the range ${code(item)} runs backwards`, `write \`${last}-${first}\``);
  if (used === undefined || group === undefined) return CpuSet.range(first, last);

  const [take, stride] = [valueOf(used), valueOf(group)];
  if (stride === 0 || take > stride) {
    throw new MaskError(
      `${code(item)} takes ${used} of every ${group} CPUs`,
      'in `a-b:u/g`, g is at least 1 and at least u',
    );
  }
  return CpuSet.of([...CpuSet.range(first, last)].filter((cpu) => (cpu - first) % stride < take));
}

function notAMask(text: string): MaskError {
  return new MaskError(`${code(text)} is not a CPU mask`, SPELLINGS);
}

function outside(cpu: string, cpuCount: number, whole: string): MaskError {
  const cpus = CpuSet.range(0, cpuCount - 1).toString();
  const bound = cpuCount === MAX_CPUS ? `the limit of ${MAX_CPUS} CPUs` : 'the topology';
  // taskset and /proc print bit masks without their `0x`.
  const asBits = /^\d{2,64}$/.test(whole) ? CpuSet.fromBits(BigInt(`0x${whole}`)) : undefined;
  const advice = asBits?.fitsMachine(cpuCount)
    ? `; for the bit mask of CPUs ${asBits.toString()}, write \`0x${whole}\``
    : '';
  return new MaskError(
    `CPU ${cpu.slice(0, 20)} is outside ${bound}`,
    `the machine has CPUs ${cpus}${advice}`,
  );
}

function ambiguous(text: string): MaskError {
  const digits = text.replaceAll(',', '').replace(/^0+(?=..)/, '');
  const asBits = CpuSet.fromBits(BigInt(`0x${digits.slice(-MAX_CPUS / 4)}`)).toString() || '""';
  const asNumbers = text.replace(/\b0+(?=\d)/g, '');
  const list = /[a-f]/i.test(text)
    ? `${code(asBits)} for the same CPUs as a list`
    : `${code(asNumbers)} for CPU ${asNumbers.slice(0, 20)}`;
  return new MaskError(
    `${code(text)} is ambiguous: it could be a bit mask or a list of CPUs`,
    `write ${code(`0x${digits}`)} for the bit mask (${/^\d+$/.test(asBits) ? 'CPU' : 'CPUs'} ${asBits.slice(0, 40)}), or ${list}`,
  );
}
