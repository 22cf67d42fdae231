import { UntestableKernel } from '../../engine/engine-error.js';
import { type Capabilities, FEATURES } from '../../engine/engine.js';
import { OBSERVABLES } from '../../scenario/observation.js';
import type { CgroupVersion } from '../../scenario/topology.js';
import { type Verb, VERB_NAMES } from '../../scenario/verbs.js';
import type { Guest } from '../agent/guest.js';
import { Player } from '../agent/player.js';
import { CacheEntry } from '../host/cache-entry.js';
import type { KernelImage } from '../image/kernel-image.js';
import { findFeatureReads } from '../qemu/asymmetry.js';
import { type CpuModel, hardwareArguments, MAX_GUEST_CPUS } from '../qemu/hardware.js';
import { findLinkAddress } from '../qemu/link-address.js';
import { VirtualMachine } from '../qemu/virtual-machine.js';
import { CPU_FOLDER } from '../runtime/facilities.js';
import { PROBE_COMMAND_LINE } from './command-line.js';
import { canStage, findSymbols, type Symbols } from './staging.js';
import { blameBoot, tryPrograms } from './trial.js';

const SILENCE_LIMIT_SECONDS = 60;

/** QEMU gives a lone CPU no means of going offline. */
const PROBE_CPUS = 2;

/** What a guest is made of, whatever its topology. */
export interface Software {
  readonly image: KernelImage;
  readonly initramfs: Buffer;
  readonly cpuModel: CpuModel;
  /** Changes whenever the image, the guest, QEMU or this package does. */
  readonly identity: readonly string[];
}

/** What one plain boot tells about a kernel. */
export interface KernelFacts {
  readonly release: string;
  readonly capabilities: Capabilities;
  /** What it puts in front of the command line that it is given. */
  readonly builtIn: string;
  readonly symbols: Symbols;
  /** Each read of the CPU's features: its address in decimal, and its register. */
  readonly reads: readonly (readonly [string, number])[];
}

async function hasCpusets(guest: Guest, version: CgroupVersion): Promise<boolean> {
  const mount =
    version === 'v2' ? ['cgroup2', ''] : ['cgroup', version.replace('v1', 'cpuset').replace('+', ',')];
  if ((await guest.ask('mount', `/${version}`, ...mount)).errno !== 0) return false;
  return version !== 'v2' || /\bcpuset\b/.test((await guest.read('/v2/cgroup.controllers')) ?? '');
}

async function askCapabilities(guest: Guest, symbols: Symbols): Promise<Capabilities> {
  const player = new Player(guest, 'v2');
  const verbs: Verb[] = [];
  for (const verb of VERB_NAMES) if (!(await player.skipFor(verb))) verbs.push(verb);
  const cgroups: CgroupVersion[] = [];
  // In this order, since v1 takes the controller away from v2, and only its first mount has its options checked.
  for (const version of ['v2', 'v1+cpuset_v2_mode', 'v1'] as const) {
    if (await hasCpusets(guest, version)) cgroups.push(version);
  }
  if (cgroups.length === 0) throw new UntestableKernel('this kernel has no cpusets: it needs CONFIG_CPUSETS');
  const highestCpu = Number((await guest.read(`${CPU_FOLDER}/kernel_max`)) ?? MAX_GUEST_CPUS);
  const maxCpus = Math.min(highestCpu + 1, MAX_GUEST_CPUS);
  const features = FEATURES.filter(
    (name) => (name !== 'fault' && name !== 'during') || canStage(symbols, name),
  );
  return { verbs, features, observes: OBSERVABLES, cgroups, maxCpus };
}

async function askBuiltIn(guest: Guest): Promise<string> {
  const whole = (await guest.read('/proc/cmdline')) ?? '';
  const ours = whole.indexOf(PROBE_COMMAND_LINE);
  if (ours >= 0) return whole.slice(0, ours).trim();
  throw new UntestableKernel(
    'this kernel ignores its command line: it must be built without CONFIG_CMDLINE_FORCE',
  );
}

/** A file that only looks like a kernel runs for ever and prints nothing. */
function watchForSilence(vm: VirtualMachine): NodeJS.Timeout {
  const limit = SILENCE_LIMIT_SECONDS * vm.slowdown;
  let heard = '';
  let silentSeconds = 0;
  return setInterval(() => {
    const lines = vm.guest.lastLines().join('\n');
    silentSeconds = lines === heard ? silentSeconds + 1 : 0;
    heard = lines;
    if (silentSeconds < limit) return;
    const hint = 'It needs CONFIG_SERIAL_AMBA_PL011_CONSOLE to be heard.';
    vm.refuse(`it printed nothing for ${limit} s. ${hint}`);
  }, 1000);
}

async function probe(software: Software, signal: AbortSignal): Promise<KernelFacts> {
  const { image } = software;
  const uniform = { cpus: PROBE_CPUS, reads: new Map(), commandLine: PROBE_COMMAND_LINE };
  const vm = await VirtualMachine.create({ ...software, ...uniform }, signal);
  const watchdog = watchForSilence(vm);
  try {
    await vm.start();
    const builtIn = await askBuiltIn(vm.guest);
    await tryPrograms(vm.guest);
    const base = await findLinkAddress(vm, image.bytes.length);
    const release = await vm.guest.read('/proc/sys/kernel/osrelease');
    if (!release)
      throw new UntestableKernel(
        'this kernel has no /proc/sys: it needs CONFIG_PROC_SYSCTL (SYSCTL in newer trees)',
      );
    const symbols = await findSymbols(vm.guest);
    return {
      release,
      builtIn,
      symbols,
      capabilities: await askCapabilities(vm.guest, symbols),
      reads: findFeatureReads(image.bytes).map(([offset, register]) => [
        `${base + BigInt(offset)}`,
        register,
      ]),
    };
  } catch (error) {
    throw blameBoot(error);
  } finally {
    clearInterval(watchdog);
    await vm.close();
  }
}

/** Boots the kernel to ask it, unless the cache holds its answers. */
export async function obtainFacts(
  software: Software,
  signal: AbortSignal,
  onBoot: () => void,
): Promise<KernelFacts> {
  const hardware = hardwareArguments({ ...software, cpus: PROBE_CPUS });
  const entry = new CacheEntry('probe', [software.identity, hardware, PROBE_COMMAND_LINE]);
  const answers = await entry.obtain(async () => {
    onBoot();
    return Buffer.from(JSON.stringify(await probe(software, signal)));
  }, signal);
  return JSON.parse(answers.toString()) as KernelFacts;
}
