import { CpuSet } from '../../src/cpus/cpu-set.js';
import { cannotBoot } from '../../src/engine/capabilities.js';
import type { Capabilities } from '../../src/engine/engine.js';
import { CGROUP_VERSIONS, type Topology } from '../../src/scenario/topology.js';
import type { Dice } from './generate-dice.js';

const OPT_IN = 'allow_mismatched_32bit_el0';
const ATTEMPTS = 50;

/** For engines that pay for each new machine with a boot. */
const FEW_MACHINES = [
  { cpus: 4, aarch32: '2-3', cmdline: OPT_IN },
  { cpus: 6, aarch32: '0-1,4', cmdline: OPT_IN },
  { cpus: 6, aarch32: '2-5', cmdline: OPT_IN },
  { cpus: 4, aarch32: '2-3', cmdline: `${OPT_IN} maxcpus=2` },
  { cpus: 4, aarch32: '0-1', cmdline: `${OPT_IN} maxcpus=2` },
  { cpus: 4, aarch32: '0-2', cmdline: 'maxcpus=2' },
  { cpus: 4, aarch32: '2-3', cmdline: '' },
  { cpus: 4, aarch32: '0-3', cmdline: OPT_IN },
] as const;

const FEW_ISOLATED_MACHINES = [
  { cpus: 6, aarch32: '2-5', cmdline: `${OPT_IN} isolcpus=1,4-5` },
  { cpus: 4, aarch32: '0-3', cmdline: `${OPT_IN} isolcpus=2` },
  { cpus: 4, aarch32: '1-3', cmdline: `${OPT_IN} nohz_full=1,3` },
  { cpus: 4, aarch32: '2-3', cmdline: `${OPT_IN} isolcpus=nohz,domain,2 maxcpus=2` },
] as const;

const ISOLATING = ['isolcpus=', 'isolcpus=', 'nohz_full=', 'isolcpus=nohz,domain,', 'isolcpus=managed_irq,'];

/** A machine that all the engines can boot, if one is found. */
export function generateTopology(
  dice: Dice,
  engines: readonly Capabilities[],
  { few, isolates }: { few: boolean; isolates: boolean },
): Topology | undefined {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const isolated = isolates && dice.chance(0.2);
    const machine = few ? commonMachine(dice, isolated) : anyMachine(dice, isolated);
    const topology = {
      ...machine,
      cgroup: dice.weighted(CGROUP_VERSIONS.map((each) => [each === 'v2' ? 2 : 1, each])),
    };
    if (engines.every((capabilities) => cannotBoot(capabilities, topology) === undefined)) return topology;
  }
  return undefined;
}

function commonMachine(dice: Dice, isolated: boolean): Omit<Topology, 'cgroup'> {
  if (isolated) return dice.pick(FEW_ISOLATED_MACHINES);
  return dice.weighted(FEW_MACHINES.map((each, index) => [index < 3 ? 3 : 1, each]));
}

function anyMachine(dice: Dice, isolated: boolean): Omit<Topology, 'cgroup'> {
  const cpus = dice.pick([2, 3, 4, 4, 5, 6, 6, 6, 8, 8]);
  const all = CpuSet.range(0, cpus - 1);
  const aarch32 = dice.weighted([
    [8, CpuSet.range(1 + dice.below(cpus - 1), cpus - 1)],
    [3, CpuSet.range(0, dice.below(cpus - 1))],
    [6, dice.subset(all)],
    [2, all],
    [1, CpuSet.EMPTY],
  ]);
  const parameters = [dice.chance(0.8) && OPT_IN, dice.chance(0.25) && `maxcpus=${1 + dice.below(cpus - 1)}`];
  if (isolated) parameters.push(dice.pick(ISOLATING) + dice.subset(all).toString());
  return { cpus, aarch32: aarch32.toString(), cmdline: parameters.filter(Boolean).join(' ') };
}
