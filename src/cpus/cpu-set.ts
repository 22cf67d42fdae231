/** CPUs as the kernel prints them: ascending, with runs joined, as in `0-2,5`. No CPU is the empty string. */
export type CpuList = string;

export const MAX_CPUS = 4096;

const LIST_ITEM = /^(0|[1-9]\d{0,3})(?:-([1-9]\d{0,3}))?$/;
const REMEMBERED_LISTS = 4096;

// A run meets the same few masks again and again.
const parsed = new Map<string, CpuSet>();

/** An immutable set of CPU numbers. Iteration is in ascending order. */
export class CpuSet implements Iterable<number> {
  static readonly EMPTY: CpuSet = new this(0n);

  #list: CpuList | undefined;

  private constructor(readonly bits: bigint) {}

  /** Bit N of `bits` stands for CPU N. */
  static fromBits(bits: bigint): CpuSet {
    return new CpuSet(bits);
  }

  static of(cpus: Iterable<number>): CpuSet {
    let bits = 0n;
    for (const cpu of cpus) bits |= 1n << BigInt(cpu);
    return new CpuSet(bits);
  }

  /** From `first` to `last`, both included. */
  static range(first: number, last: number): CpuSet {
    return last < first ? CpuSet.EMPTY : new CpuSet(((1n << BigInt(last - first + 1)) - 1n) << BigInt(first));
  }

  /** Reads numbers and ranges joined by commas, in any order. Other text gives `undefined`. */
  static tryParse(list: string): CpuSet | undefined {
    const known = parsed.get(list);
    if (known) return known;
    let cpus = CpuSet.EMPTY;
    for (const item of list === '' ? [] : list.split(',')) {
      const match = LIST_ITEM.exec(item);
      if (!match) return undefined;
      const [first, last] = [Number(match[1]), Number(match[2] ?? match[1])];
      if (last < first || last >= MAX_CPUS) return undefined;
      cpus = cpus.or(CpuSet.range(first, last));
    }
    if (parsed.size >= REMEMBERED_LISTS) parsed.clear();
    parsed.set(list, cpus);
    return cpus;
  }

  /** As `tryParse`, for text that is known to be a list. */
  static parse(list: CpuList): CpuSet {
    const cpus = CpuSet.tryParse(list);
    if (!cpus) throw new RangeError(`${JSON.stringify(list)} is not a CPU list such as "0-2,5"`);
    return cpus;
  }

  get isEmpty(): boolean {
    return this.bits === 0n;
  }

  get size(): number {
    return this.bits.toString(2).replaceAll('0', '').length;
  }

  get first(): number | undefined {
    return this.isEmpty ? undefined : (this.bits & -this.bits).toString(2).length - 1;
  }

  get last(): number | undefined {
    return this.isEmpty ? undefined : this.bits.toString(2).length - 1;
  }

  has(cpu: number): boolean {
    return ((this.bits >> BigInt(cpu)) & 1n) === 1n;
  }

  and(other: CpuSet): CpuSet {
    return this.#derive(this.bits & other.bits, other);
  }

  or(other: CpuSet): CpuSet {
    return this.#derive(this.bits | other.bits, other);
  }

  minus(other: CpuSet): CpuSet {
    return this.#derive(this.bits & ~other.bits, other);
  }

  with(cpu: number): CpuSet {
    return this.or(CpuSet.of([cpu]));
  }

  without(cpu: number): CpuSet {
    return this.minus(CpuSet.of([cpu]));
  }

  equals(other: CpuSet): boolean {
    return this.bits === other.bits;
  }

  intersects(other: CpuSet): boolean {
    return (this.bits & other.bits) !== 0n;
  }

  isSubsetOf(other: CpuSet): boolean {
    return (this.bits & other.bits) === this.bits;
  }

  /** Whether a machine of `cpuCount` CPUs has all of these. */
  fitsMachine(cpuCount: number): boolean {
    return this.bits >> BigInt(cpuCount) === 0n;
  }

  *[Symbol.iterator](): Iterator<number> {
    for (const [first, last] of this.#runs()) {
      for (let cpu = first; cpu <= last; cpu++) yield cpu;
    }
  }

  toString(): CpuList {
    this.#list ??= this.#runs()
      .map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`))
      .join(',');
    return this.#list;
  }

  toJSON(): CpuList {
    return this.toString();
  }

  /** Reuses an operand where it can, since that may know its spelling already. */
  #derive(bits: bigint, other: CpuSet): CpuSet {
    if (bits === this.bits) return this;
    return bits === other.bits ? other : new CpuSet(bits);
  }

  #runs(): [first: number, last: number][] {
    const digits = this.bits.toString(2);
    const top = digits.length - 1;
    const runs: [number, number][] = [];
    for (let low = digits.lastIndexOf('1'); low >= 0;) {
      const gap = digits.lastIndexOf('0', low);
      runs.push([top - low, top - gap - 1]);
      low = gap < 0 ? -1 : digits.lastIndexOf('1', gap);
    }
    return runs;
  }
}
