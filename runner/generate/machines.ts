// The machines on which random scenarios are played.
import { CpuSet, MAX_CPUS } from '../../src/cpus/cpu-set.js';
import { cannotBoot } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';
import {
  CGROUP_VERSIONS,
  isolates,
  ISOLATING_PARAMETERS,
  kernelParameters,
  OPT_IN,
  type Topology,
} from '../../src/scenario/topology.js';
import type { Dice } from './dice.js';

/** What a real kernel must be booted anew for. */
export type Board = Omit<Topology, 'cgroup'>;

/** They look like the opt-in, and are not. */
const DECOYS = [
  `${OPT_IN}_tasks`,
  `no_${OPT_IN}`,
  `vendor.${OPT_IN}`,
  `note=${OPT_IN}`,
  `note="a ${OPT_IN} b"`,
  OPT_IN.slice(0, -1),
  OPT_IN.toUpperCase(),
];
const HARMLESS = ['quiet', 'ro', 'loglevel=4', 'note="a -- b"', 'vendor.maxcpus=1', 'vendor.isolcpus=1'];
const ISOLATING = ['', '', '', 'domain,', 'nohz,', 'nohz,domain,', 'managed_irq,', 'managed_irq,domain,'];

/** With their weights. Most are machines of the shipped scenarios, which can then be continued. */
const FEW_BOARDS: readonly (readonly [number, Board])[] = [
  [10, { cpus: 4, aarch32: '2-3', cmdline: OPT_IN }],
  [10, { cpus: 6, aarch32: '2-5', cmdline: OPT_IN }],
  [6, { cpus: 5, aarch32: '0-1,4', cmdline: `ro ${OPT_IN.replaceAll('_', '-')}` }],
  [3, { cpus: 11, aarch32: '1,9-10', cmdline: OPT_IN }],
  [2, { cpus: 2, aarch32: '1', cmdline: `"${OPT_IN}" ${OPT_IN}` }],
  [4, { cpus: 4, aarch32: '2-3', cmdline: `${OPT_IN} maxcpus=2` }],
  [3, { cpus: 4, aarch32: '0-1', cmdline: `${OPT_IN} maxcpus=2` }],
  [2, { cpus: 4, aarch32: '0-2', cmdline: 'maxcpus=2' }],
  [2, { cpus: 4, aarch32: '2-3', cmdline: `${OPT_IN}_tasks note=${OPT_IN} -- ${OPT_IN}` }],
  [2, { cpus: 4, aarch32: '0-3', cmdline: OPT_IN }],
  [3, { cpus: 6, aarch32: '2-5', cmdline: `${OPT_IN} isolcpus=1-5:1/2` }],
  [2, { cpus: 4, aarch32: '0-3', cmdline: `${OPT_IN} isolcpus=1 nohz_full=2` }],
  [1, { cpus: 34, aarch32: '2,31-33', cmdline: OPT_IN }],
];

/** The document does not say what a value of the opt-in means, nor what isolating the boot CPU does. */
function isLeftOpen({ cmdline }: Board): boolean {
  return kernelParameters(cmdline).some(
    ({ name, value }) =>
      value !== undefined &&
      (name === OPT_IN || (ISOLATING_PARAMETERS.includes(name) && /(?:^|,)(?:0|all)\b/.test(value))),
  );
}

/** The machines that all of some engines can boot. */
export class Machines {
  readonly #cgroups: (readonly [number, Topology['cgroup']])[];
  readonly #maxCpus: number;

  constructor(
    private readonly dice: Dice,
    private readonly engines: readonly Capabilities[],
    private readonly mayIsolate: boolean,
  ) {
    const shared = CGROUP_VERSIONS.filter((each) =>
      engines.every(({ cgroups }) => cgroups?.includes(each) ?? true),
    );
    this.#cgroups = shared.map((each) => [each === 'v2' ? 2 : 1, each]);
    this.#maxCpus = Math.min(MAX_CPUS, ...engines.map(({ maxCpus = Infinity }) => maxCpus));
  }

  get isEmpty(): boolean {
    return this.#cgroups.length === 0 || this.#maxCpus < 1;
  }

  has(topology: Topology): boolean {
    if (isLeftOpen(topology)) return false;
    return (
      (this.mayIsolate || !isolates(topology)) && !this.engines.some((each) => cannotBoot(each, topology))
    );
  }

  withCgroup(board: Board): Topology {
    return { ...board, cgroup: this.dice.weighted(this.#cgroups) };
  }

  oneOfFew(given?: readonly Board[]): Board {
    const few = given?.map((board) => [1, board] as const) ?? FEW_BOARDS;
    const boards = few.filter(([, board]) => this.has(this.withCgroup(board)));
    return boards.length > 0 ? this.dice.weighted(boards) : { cpus: 1, aarch32: '0', cmdline: '' };
  }

  any(): Board {
    const { dice } = this;
    const sizes = dice.weighted([
      [76, [2, 3, 4, 4, 5, 6, 6, 7, 8, 8]],
      [1, [1]],
      [11, [9, 10, 11, 12, 13, 16, 17, 24]],
      [10, [32, 33, 34, 40, 64, 65, 66, 72]],
      [2, [101, 128, 130, 256, 260, 520]],
    ]);
    const cpus = Math.min(dice.pick(sizes), this.#maxCpus);
    const all = CpuSet.range(0, cpus - 1);
    const aarch32 = dice.weighted([
      [12, () => CpuSet.range(dice.cpu(all.without(0)), cpus - 1)],
      [5, () => CpuSet.range(0, dice.cpu(all.without(cpus - 1)))],
      [12, () => dice.subset(all).or(dice.subset(all))],
      [4, () => dice.subset(all)],
      [2, () => CpuSet.of([dice.cpu(all)])],
      [2, () => all.without(dice.cpu(all))],
      [3, () => all],
      [1, () => CpuSet.EMPTY],
    ])();
    return { cpus, aarch32: aarch32.toString(), cmdline: this.#cmdline(all, aarch32) };
  }

  #cmdline(all: CpuSet, capable: CpuSet): string {
    const { dice } = this;
    const optsIn = dice.chance(0.85);
    let words = optsIn ? [OPT_IN] : [];
    // The next CPU to come up may then be the one that makes the mismatch.
    const alike = (capable.has(0) ? all.minus(capable) : capable).first ?? all.size;
    if (dice.chance(optsIn ? 0.2 : 0.45)) words.push(`maxcpus=${dice.pick([alike, dice.cpu(all) + 1])}`);
    if (all.size > 1 && dice.chance(0.18)) words.push(...this.#isolation(all.without(0)));
    if (dice.chance(optsIn ? 0.25 : 0.6)) {
      const extra = (): string => dice.pick(dice.pick([DECOYS, HARMLESS, [...words, 'ro']]));
      words = dice.shuffled([...words, ...Array.from({ length: dice.count(12) - 1 }, extra)]);
      words = words.map((word) => this.#respelled(word));
      if (dice.chance(0.25)) words.push(`-- ${dice.pick([OPT_IN, OPT_IN, 'maxcpus=1', 'single'])}`);
    }
    const understood = (cmdline: string): boolean =>
      this.has(this.withCgroup({ cpus: 1, aarch32: '', cmdline }));
    return words.filter(understood).join(' ');
  }

  #isolation(cpus: CpuSet): string[] {
    const { dice } = this;
    const list = (): string =>
      dice.weighted([
        [4, `${dice.cpu(cpus)}`],
        [4, dice.subset(cpus).toString()],
        [1, `${dice.cpu(cpus)}-N`],
        [2, `${dice.cpu(cpus)}-${cpus.last}:${dice.pick(['1/2', '1/3', '2/3', '2/4'])}`],
      ]);
    return dice.weighted([
      [6, [`isolcpus=${dice.pick(ISOLATING)}${list()}`]],
      [2, [`nohz_full=${list()}`]],
      [1, [`isolcpus=${list()}`, `nohz_full=${list()}`]],
    ]);
  }

  #respelled(word: string): string {
    const { dice } = this;
    if (word.includes('"')) return word;
    const dashes = dice.pick([0, 0, 0.5, 1]);
    const dashed = word.replace(/(?<!=.*)_/g, () => (dice.chance(dashes) ? '-' : '_'));
    return dice.pick([dashed, dashed, dashed, `"${dashed}"`, dashed.replace(/=(.*)/, '="$1"')]);
  }
}
