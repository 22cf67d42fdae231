import { existsSync } from 'node:fs';
import { CpuSet } from '../../cpus/cpu-set.js';
import {
  type Capabilities,
  type Engine,
  isSkip,
  type Machine,
  type OpenOptions,
  type Skip,
} from '../../engine/engine.js';
import { EngineError } from '../../engine/engine-error.js';
import type { Topology } from '../../scenario/topology.js';
import { messageOf } from '../../support/message-of.js';
import { packageVersion } from '../../support/package-info.js';
import { obtainInitramfs } from '../agent/initramfs.js';
import { sha256 } from '../host/sha256.js';
import { QEMU, requireTool } from '../host/tools.js';
import { DEBIAN_VERSIONS, fetchDebianKernel, isDebianVersion } from '../image/debian.js';
import { readKernelImage } from '../image/kernel-image.js';
import type { FeatureReads } from '../qemu/asymmetry.js';
import { MAX_GUEST_CPUS } from '../qemu/hardware.js';
import { Booter } from './booter.js';
import { commandLineFor } from './command-line.js';
import { skipForCgroup } from './cpusets.js';
import { KernelMachine } from './kernel-machine.js';
import { type KernelFacts, obtainFacts, type Software } from './probe.js';

class KernelEngine implements Engine {
  readonly name = 'kernel';
  readonly version: string;
  readonly capabilities: Capabilities;
  readonly details: Readonly<Record<string, string>>;

  readonly #reads: FeatureReads;
  readonly #booter: Booter;

  constructor(
    private readonly software: Software,
    { release, capabilities, reads }: KernelFacts,
    options: OpenOptions,
  ) {
    this.version = release;
    this.capabilities = capabilities;
    this.details = { release, sha256: software.image.sha256 };
    this.#reads = new Map(reads.map(([address, register]) => [BigInt(address), register]));
    this.#booter = new Booter(software.identity, options);
  }

  async boot({ cpus, aarch32, cmdline, cgroup }: Topology): Promise<Machine | Skip> {
    const { maxCpus = MAX_GUEST_CPUS, cgroups = [cgroup] } = this.capabilities;
    if (cpus > maxCpus) return { skip: `this kernel can be booted with at most ${maxCpus} CPUs` };
    if (!cgroups.includes(cgroup)) return skipForCgroup(cgroup);
    const commandLine = commandLineFor(cmdline);
    if (typeof commandLine !== 'string') return commandLine;
    const only64 = CpuSet.range(0, cpus - 1).minus(CpuSet.parse(aarch32));

    return this.#guarded(async () => {
      const vm = await this.#booter.boot({ ...this.software, commandLine, cpus, only64, reads: this.#reads });
      const machine = await KernelMachine.on(vm, cgroup);
      if (isSkip(machine)) return machine;
      return { apply: (action) => this.#guarded(() => machine.apply(action)) };
    });
  }

  close(): Promise<void> {
    return this.#booter.close();
  }

  lastOutput(): readonly string[] {
    return this.#booter.lastOutput();
  }

  /** After any error the guest is not to be trusted, and its last words belong in the report. */
  async #guarded<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      const output =
        error instanceof EngineError && error.output.length > 0 ? error.output : this.lastOutput();
      await this.#booter.discard();
      throw new EngineError(messageOf(error), output);
    }
  }
}

async function imagePath(target: string, options: OpenOptions): Promise<string> {
  if (isDebianVersion(target)) return fetchDebianKernel(target, options);
  if (/^[\d.]*$/.test(target) && !existsSync(target)) {
    const known = DEBIAN_VERSIONS.map((version) => `kernel:${version}`).join(', ');
    throw new EngineError(
      `there is no kernel:${target}. Use ${known}, or kernel:PATH with an Image of your own.`,
    );
  }
  return target;
}

/** @param target What follows `kernel:`: one of Debian's versions, or the path of an image. */
export async function openKernelEngine(target: string, options: OpenOptions): Promise<Engine> {
  const { signal = new AbortController().signal, onProgress } = options;
  // A wrong path is told first, but nothing is downloaded for a host that could not run it.
  const knownVersion = isDebianVersion(target) ? await requireTool(QEMU) : undefined;
  const image = await readKernelImage(await imagePath(target, options));
  const qemuVersion = knownVersion ?? (await requireTool(QEMU));
  const initramfs = await obtainInitramfs(options);
  const software = {
    image,
    initramfs,
    identity: [image.sha256, sha256(initramfs), qemuVersion, packageVersion()],
  };
  const facts = await obtainFacts(software, signal, () =>
    onProgress?.(`Booting ${target} to ask what it can do`),
  );
  return new KernelEngine(software, facts, options);
}
