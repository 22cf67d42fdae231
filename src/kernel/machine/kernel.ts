import type { OpenOptions, Skip } from '../../engine/engine.js';
import { packageVersion } from '../../support/package-info.js';
import { obtainInitramfs } from '../agent/initramfs.js';
import { sha256 } from '../host/sha256.js';
import { QEMU, requireTool } from '../host/tools.js';
import { obtainImage } from '../image/target.js';
import type { FeatureReads } from '../qemu/asymmetry.js';
import { chooseCpuModel, MAX_GUEST_CPUS } from '../qemu/hardware.js';
import { canWarn, MUTE } from '../runtime/kernel-log.js';
import { commandLineFor, skipForBuiltIn } from './command-line.js';
import { type KernelFacts, obtainFacts, type Software } from './probe.js';

/** Why a build lacks what `fault` or `during` needs. */
const UNSTAGED = {
  fault: 'not staged: it takes CONFIG_KALLSYMS, and CONFIG_CPUMASK_OFFSTACK for an allocation that can fail',
  during: 'not staged: it takes CONFIG_KALLSYMS',
};

/** A kernel that is known to boot. With `cpus` and a command line, it is the blueprint of a machine. */
export interface Kernel extends Software, Omit<KernelFacts, 'reads'> {
  readonly reads: FeatureReads;
  readonly maxCpus: number;
  /** It cannot warn. */
  readonly isMute: boolean;
  /** What names it in a report. */
  readonly details: Readonly<Record<string, string>>;
}

/** @param target What follows `kernel:`: one of Debian's series, an image, or a source tree. */
export async function obtainKernel(target: string, options: OpenOptions): Promise<Kernel> {
  const { signal = new AbortController().signal, onProgress } = options;
  const { image, origin } = await obtainImage(target, options);
  const [qemuVersion, cpuModel] = await Promise.all([requireTool(QEMU), chooseCpuModel()]);
  const initramfs = await obtainInitramfs(options);
  const identity = [image.sha256, sha256(initramfs), qemuVersion, packageVersion()];
  const software = { image, initramfs, cpuModel, identity };
  const facts = await obtainFacts(software, signal, () =>
    onProgress?.(`Booting ${target} to ask what it can do`),
  );
  const isMute = !canWarn(image.bytes);
  const unstaged = Object.entries(UNSTAGED).filter(
    ([name]) => !facts.capabilities.features?.some((has) => has === name),
  );
  return {
    ...software,
    ...facts,
    isMute,
    capabilities: { ...facts.capabilities, ...(isMute && { observes: MUTE.observes }) },
    reads: new Map(facts.reads.map(([address, register]) => [BigInt(address), register])),
    maxCpus: facts.capabilities.maxCpus ?? MAX_GUEST_CPUS,
    details: {
      release: facts.release,
      sha256: image.sha256,
      ...origin,
      ...(isMute && MUTE.details),
      ...Object.fromEntries(unstaged),
    },
  };
}

/** The whole command line for a machine, or why this kernel cannot be that machine. */
export function commandLineOn({ maxCpus, builtIn }: Kernel, cpus: number, cmdline: string): string | Skip {
  if (cpus > maxCpus) return { skip: `this kernel can be booted with at most ${maxCpus} CPUs` };
  return skipForBuiltIn(builtIn, cmdline) ?? commandLineFor(cmdline);
}
