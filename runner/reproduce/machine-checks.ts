// The statements that skip on a machine that is not the scenario's. They change nothing that outlives the program.
import type { CpuSet } from '../../src/cpus/cpu-set.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { ISOLATING_PARAMETERS } from '../../src/scenario/topology.js';
import type { BootedMachine } from './booted-machine.js';
import { callOf, cString } from './c-text.js';
import { folderOf } from './cpuset-folders.js';
import type { Needs } from './needs.js';

export const RT_RUNTIME = '"/proc/sys/kernel/sched_rt_runtime_us"';

type Lines = (string | false)[];

const required = (condition: string, need: string): string => callOf('NEED', condition, cString(need));
const sysfs = (file: string): string => `first_line(CPU "${file}")`;

function requiredCpus(what: string, actual: string, wanted: CpuSet): string {
  return callOf('NEED_CPUS', cString(what), actual, cString(wanted.toString() || 'no CPU'));
}

function isolation(machine: BootedMachine): string[] {
  const has = (text: string): string => `strstr(cmdline, ${cString(text)})`;
  const lacks = (name: string): string => `!${has(`${name}=`)}`;
  const checksOf = (name: string): string[] => {
    const words = machine.values(name).map((value) => `${name}=${value}`);
    return words.length === 0
      ? [required(lacks(name), `a boot without ${name}=`)]
      : words.map((word) => required(has(`${word} `), `a boot with ${word}`));
  };
  return [
    'const char *cmdline = format("%s ", first_line("/proc/cmdline"));',
    ...(machine.isolates
      ? ISOLATING_PARAMETERS.flatMap(checksOf)
      : [required(ISOLATING_PARAMETERS.map(lacks).join(' && '), 'no isolated CPUs')]),
  ];
}

/** Only the kernel can say which CPUs run 32-bit code, and only of those that it has brought up. */
function asymmetry({ online, capable, hasOptIn, isolates }: BootedMachine): string[] {
  if (!hasOptIn) {
    return [
      required('access(CPU "aarch32_el0", F_OK)', 'a boot without allow_mismatched_32bit_el0'),
      online.isSubsetOf(capable)
        ? required('runs_32_bit_code()', 'every online CPU to run 32-bit code')
        : required('!runs_32_bit_code()', 'an online CPU that cannot run 32-bit code'),
    ];
  }
  const optIn = required('!access(CPU "aarch32_el0", F_OK)', 'a boot with allow_mismatched_32bit_el0');
  const advertised = sysfs('aarch32_el0');
  if (!isolates) return [optIn, requiredCpus('32-bit code on', advertised, online.and(capable))];
  return [
    optIn,
    '/* Whether an isolated CPU counts as capable depends on the release. */',
    `u64 isolated = mask_of(${sysfs('isolated')}) | mask_of(${sysfs('nohz_full')});`,
    `u64 certain = mask_of(${sysfs('online')}) & ~isolated;`,
    `const char *capable = ${advertised};`,
    callOf(
      'NEED',
      '(mask_of(capable) & certain) == (AARCH32 & certain)',
      'format("32-bit code on %s, not %s", list_of(AARCH32), capable)',
    ),
  ];
}

function facilities(needs: Needs): Lines {
  const { features } = needs;
  const canUse = (path: string, need: string): string => required(`!access(${path}, R_OK)`, need);
  return [
    needs.actions('execve').some(({ bits }) => bits === 32) &&
      required('!access(format("%s32", program), X_OK)', 'its 32-bit build beside it'),
    needs.uses('offline', 'online') && canUse('CPU "cpu0/online"', 'CPU hotplug'),
    features.SUSPEND && canUse('"/dev/snapshot"', '/dev/snapshot (CONFIG_HIBERNATION_SNAPSHOT_DEV)'),
    features.KVM && canUse('"/dev/kvm"', '/dev/kvm'),
    features.DEADLINE && required(`atoi(first_line(${RT_RUNTIME})) > 0`, 'deadline admission control'),
  ];
}

function cpusets(needs: Needs): Lines {
  const { VERSIONED, CPUSETS, NEIGHBOURS } = needs.features;
  if (!VERSIONED && !CPUSETS) return [NEIGHBOURS && 'if (enter_cpusets())\n\tmeet_neighbours();'];
  const paths = needs.actions('cpuset').map(({ path }) => path);
  const tops = new Set(paths.filter((path) => path !== '/' && parentPath(path) === '/'));
  return [
    VERSIONED
      ? callOf('NEED', 'enter_cpusets(CGROUP)', 'format("the root cpuset, under cgroup %s", CGROUP)')
      : required('enter_cpusets()', 'the root cpuset'),
    ...[...tops].map((top) =>
      required(`access(${folderOf(top)}, F_OK)`, 'no cpuset left from an earlier run'),
    ),
    NEIGHBOURS && 'meet_neighbours();',
  ];
}

export function machineChecks(needs: Needs): string[] {
  const { machine } = needs;
  return [
    required('sizeof(long) == 8 && !access(CPU "cpu0/regs", F_OK)', 'arm64, and the 64-bit build'),
    requiredCpus('possible CPUs', sysfs('possible'), machine.possible),
    // Where all are online, the check of the affinity covers this.
    (machine.isolates || !machine.online.equals(machine.possible)) &&
      requiredCpus('online CPUs', sysfs('online'), machine.online),
    ...isolation(machine),
    ...asymmetry(machine),
    'kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);',
    required('!geteuid() && lseek(kmsg, 0, SEEK_END) >= 0', 'root, and /dev/kmsg'),
    ...facilities(needs),
    ...cpusets(needs),
    machine.isolates
      ? required('affinity(0) == affinity(1)', "init's affinity: start it without taskset")
      : requiredCpus('to start on the online CPUs', 'list_of(affinity(0))', machine.online),
  ].filter((line) => line !== false);
}
