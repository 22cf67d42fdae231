// What a device says of itself.
import { CpuSet } from '../cpus/cpu-set.js';
import { EVERYTHING } from '../engine/capabilities.js';
import { type Capabilities, isSkip } from '../engine/engine.js';
import type { Guest } from '../kernel/agent/guest.js';
import { Player } from '../kernel/agent/player.js';
import { CPU_FOLDER } from '../kernel/runtime/facilities.js';
import { RT_RUNTIME } from '../kernel/runtime/steps.js';
import { bootOptions } from '../model/state/boot-options.js';
import {
  type CgroupVersion,
  ISOLATING_PARAMETERS,
  kernelParameters,
  OPT_IN,
  type Topology,
} from '../scenario/topology.js';
import { type Verb, VERB_NAMES } from '../scenario/verbs.js';
import type { Target } from './placement.js';

export interface Survey extends Target {
  readonly release: string;
  /** As a model would boot it. */
  readonly topology: Topology;
  readonly capabilities: Capabilities;
  readonly details: Readonly<Record<string, string>>;
  /** The CPUs that have no switch in sysfs. */
  readonly stuck: CpuSet;
  /** The CPUs that a partition of the device's own has taken from the root cpuset. */
  readonly partitioned: CpuSet;
  /** A cpuset of the device's own that has CPUs, and one that shares them with no sibling. */
  readonly balanced: string | undefined;
  readonly exclusive: string | undefined;
  /** There is one root domain, with admission control. */
  readonly admitsPlainly: boolean;
  readonly panicsOnWarning: boolean;
}

/** The values of the words `key=value` of a reply. */
export function valuesOf(words: readonly string[], key: string): string[] {
  return words.filter((word) => word.startsWith(`${key}=`)).map((word) => word.slice(key.length + 1));
}

export async function survey(guest: Guest): Promise<Survey> {
  const { words } = await guest.ask('survey');
  const told = (key: string): string | undefined => valuesOf(words, key)[0];
  const cpusIn = async (file: string): Promise<CpuSet | undefined> =>
    CpuSet.tryParse((await guest.read(`${CPU_FOLDER}/${file}`)) ?? '?');
  const setting = async (name: string): Promise<string> =>
    (await guest.read(`/proc/sys/kernel/${name}`)) ?? '';

  const online = (await cpusIn('online')) ?? CpuSet.EMPTY;
  const present = (await cpusIn('present')) ?? online;
  // A vendor may have built the opt-in in, and an old kernel ignores it. Either way, this file comes with it.
  const advertised = await cpusIn('aarch32_el0');
  const [cpus, cgroup] = [(present.last ?? 0) + 1, told('cgroup') as CgroupVersion];
  const parameters = kernelParameters((await guest.read('/proc/cmdline')) ?? '').filter(({ name }) =>
    [...ISOLATING_PARAMETERS, 'maxcpus', 'nosmp'].includes(name),
  );
  const cmdline = [...(advertised ? [OPT_IN] : []), ...parameters.map(({ text }) => text)].join(' ');
  const boot = bootOptions({ cpus, aarch32: '', cmdline, cgroup });
  const booted = isSkip(boot)
    ? online
    : present.and(CpuSet.range(0, Math.min(Math.max(boot.maxCpus, 1), cpus) - 1));
  const isolated = isSkip(boot) ? CpuSet.EMPTY : boot.isolation.of('domain').or(boot.isolation.of('nohz'));
  const seen = booted.or(online).or(advertised ?? CpuSet.EMPTY);
  const capable = advertised ?? (told('compat') === '1' ? seen : CpuSet.EMPTY);
  const stuck = CpuSet.parse(told('stuck') ?? '').and(online);
  const usable = [...new Set([...stuck, ...online, ...seen])].filter((cpu) => !isolated.has(cpu));

  const player = new Player(guest, cgroup);
  const verbs: Verb[] = [];
  for (const verb of VERB_NAMES) if (!(await player.skipFor(verb))) verbs.push(verb);
  // Only a debugger can stage these two.
  const features = EVERYTHING.features.filter((name) => name !== 'fault' && name !== 'during');
  const release = await setting('osrelease');
  const aarch32 = advertised || !capable.isEmpty ? capable.toString() || 'none' : 'not all';
  return {
    release,
    optedIn: advertised !== undefined,
    seen,
    capable,
    usable,
    stuck,
    topology: { cpus, aarch32: capable.toString(), cmdline, cgroup },
    capabilities: { ...EVERYTHING, verbs, features, maxCpus: usable.length },
    details: { release, cpus: seen.toString(), aarch32, cmdline: cmdline || `no ${OPT_IN}`, cgroup },
    partitioned: online.minus(CpuSet.tryParse(told('granted') ?? '') ?? online),
    balanced: told('balanced'),
    exclusive: told('exclusive'),
    admitsPlainly: told('balances') !== '0' && Number(await guest.read(RT_RUNTIME)) > 0,
    panicsOnWarning: Number(await setting('panic_on_warn')) > 0,
  };
}
