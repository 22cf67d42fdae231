import { CpuSet } from '../../cpus/cpu-set.js';
import type { Edition } from '../../scenario/editions.js';
import { parseCpuList } from './cpu-list.js';

const KINDS = ['domain', 'nohz', 'managed_irq'] as const;

type Kind = (typeof KINDS)[number];

/** The kind of isolation that makes a CPU count as 64-bit-only, with the opt-in. */
const ONLY_64_BIT: Record<Edition, Kind | undefined> = { '5.15': undefined, '6.14': 'nohz', '7.0': 'domain' };

/** The CPUs that `isolcpus=` and `nohz_full=` isolate. As in the kernel, a bad value is dropped whole. */
export class Isolation {
  readonly #cpuCount: number;
  readonly #byKind = new Map<Kind, CpuSet>();

  constructor(cpuCount: number) {
    this.#cpuCount = cpuCount;
  }

  of(kind: Kind): CpuSet {
    return this.#byKind.get(kind) ?? CpuSet.EMPTY;
  }

  only64Bit(edition: Edition): CpuSet {
    const kind = ONLY_64_BIT[edition];
    return kind ? this.of(kind) : CpuSet.EMPTY;
  }

  /** housekeeping_isolcpus_setup() takes each leading word for a flag, so the list cannot start with `all` or `N`. */
  readIsolcpus(value: string): void {
    const items = value.split(',');
    const start = items.findIndex((item) => !/^[a-z]/i.test(item));
    const flags = items.slice(0, start);
    if (start < 0 || flags.some((flag) => /[^a-z_]/i.test(flag))) return;
    const kinds = KINDS.filter((kind) => flags.includes(kind));
    this.#isolate(kinds.length > 0 ? kinds : ['domain'], items.slice(start).join(','));
  }

  readNohzFull(value: string): void {
    this.#isolate(['nohz'], value);
  }

  /** housekeeping_setup() */
  #isolate(kinds: readonly Kind[], list: string): void {
    // One present CPU must stay a housekeeping CPU, and this early arm64 has only the boot CPU present.
    const cpus = parseCpuList(list, this.#cpuCount)?.without(0);
    if (!cpus || cpus.isEmpty) return;
    if (kinds.some((kind) => this.#byKind.get(kind)?.equals(cpus) === false)) return;
    for (const kind of kinds) this.#byKind.set(kind, cpus);
  }
}
