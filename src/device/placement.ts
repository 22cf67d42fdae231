// Which of a machine's CPUs stand for a scenario's.
import { CpuSet } from '../cpus/cpu-set.js';
import { isSkip, type Skip } from '../engine/engine.js';
import { type BootOptions, bootOptions } from '../model/state/boot-options.js';
import { ISOLATING_PARAMETERS, kernelParameters, OPT_IN, type Topology } from '../scenario/topology.js';
import { plural } from '../support/plural.js';
import { code } from '../support/suggest.js';

/** A machine that has booted, and that cannot be booted otherwise. */
export interface Target {
  readonly optedIn: boolean;
  /** The CPUs that its kernel has seen. */
  readonly seen: CpuSet;
  /** Without the opt-in, a kernel tells only whether all are. If not, this is empty. */
  readonly capable: CpuSet;
  /** Those that a scenario may have, the best first. */
  readonly usable: readonly number[];
}

/** What a scenario asks of the boot that fitting cannot give. */
function otherBoot(topology: Topology, boot: BootOptions | Skip): string | undefined {
  const parameters = kernelParameters(topology.cmdline);
  const isolating = parameters.find(({ name }) => ISOLATING_PARAMETERS.includes(name));
  if (isolating) return `needs a boot with ${code(`${isolating.name}=`)}, which is not fitted to other CPUs`;
  if (isSkip(boot)) return `needs a boot with ${code(topology.cmdline, 200)}`;
  if (boot.maxCpus < topology.cpus)
    return 'needs CPUs that the kernel has yet to see, and their first sight cannot be undone';
  // Such a scenario is about how the command line is read.
  const spelled = parameters.find(({ text }) => /mismatched.32bit/i.test(text) && text !== OPT_IN);
  return spelled && `needs a boot with ${code(spelled.text, 200)}`;
}

/** For each CPU of the scenario, one of the target's of the same kind. The first capable one gets the one that is pinned. */
export function placesOn(target: Target, topology: Topology): number[] | Skip {
  const boot = bootOptions(topology);
  const skip = otherBoot(topology, boot);
  if (skip !== undefined) return { skip };
  const optedIn = !isSkip(boot) && boot.optedIn;
  if (optedIn !== target.optedIn) return { skip: `needs a boot ${optedIn ? 'with' : 'without'} ${OPT_IN}` };

  const all = CpuSet.range(0, topology.cpus - 1);
  const isUniform = CpuSet.parse(topology.aarch32).equals(all);
  if (isUniform !== target.seen.isSubsetOf(target.capable))
    return {
      skip: isUniform
        ? 'needs a machine whose CPUs all run 32-bit code'
        : 'needs a machine with a 64-bit-only CPU',
    };
  const capable = optedIn || !target.capable.isEmpty ? CpuSet.parse(topology.aarch32) : CpuSet.EMPTY;
  if (optedIn && capable.isEmpty && !target.capable.isEmpty)
    return { skip: 'needs a machine that runs no 32-bit code' };

  const pinned = optedIn && !isUniform ? target.capable.first : undefined;
  if (pinned !== undefined && !target.usable.includes(pinned))
    return { skip: `needs CPU ${pinned}, which is pinned and isolated` };
  const usable = [...new Set([pinned ?? [], target.usable].flat())];
  const places: number[] = [];
  for (const [isCapable, cpus] of [
    [true, capable],
    [false, all.minus(capable)],
  ] as const) {
    const offered = usable.filter((cpu) => target.capable.has(cpu) === isCapable);
    const noun = `${isUniform || capable.isEmpty ? '' : isCapable ? 'capable ' : '64-bit-only '}CPU`;
    if (offered.length < cpus.size)
      return { skip: `needs ${plural(cpus.size, noun)}, and the machine has ${offered.length}` };
    const chosen = [...CpuSet.of(offered.slice(0, cpus.size))];
    [...cpus].forEach((cpu, index) => (places[cpu] = chosen[index] as number));
  }
  return places;
}

export function placesInWords(places: readonly number[]): string {
  return places.map((place, cpu) => `${cpu}->${place}`).join(' ');
}
