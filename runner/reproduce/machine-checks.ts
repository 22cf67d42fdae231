// The statements that skip on a machine that is not the scenario's. They change nothing that outlives the program.
import type { CpuSet } from '../../src/cpus/cpu-set.js';
import { facilityFor, RT_RUNTIME } from '../../src/kernel/runtime/steps.js';
import { parentPath } from '../../src/scenario/cpuset-path.js';
import { ISOLATING_PARAMETERS } from '../../src/scenario/topology.js';
import type { BootedMachine } from './booted-machine.js';
import { callOf, cString, folderOf } from './c-text.js';
import type { Needs } from './needs.js';

type Lines = (string | false)[];

const required = (condition: string, need: string): string => callOf('NEED', condition, cString(need));
const sysfs = (file: string): string => `cpus_in(CPU "${file}")`;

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
    'const char *cmdline = format("%s ", text_of("/proc/cmdline"));',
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
  if (!isolates) return [optIn, requiredCpus('32-bit code on', sysfs('aarch32_el0'), online.and(capable))];
  return [
    optIn,
    '/* Whether an isolated CPU counts as capable depends on the release. */',
    'u64 isolated = CPUS_IN("isolated") | CPUS_IN("nohz_full");',
    'u64 certain = CPUS_IN("online") & ~isolated, capable = CPUS_IN("aarch32_el0");',
    callOf(
      'NEED',
      '(capable & certain) == (AARCH32 & certain)',
      'format("32-bit code on %s, not %s", list_of(AARCH32), list_of(capable))',
    ),
  ];
}

function facilities(needs: Needs): Lines {
  const needed = new Set(needs.scenario.events.flatMap(({ action }) => facilityFor(action.verb) ?? []));
  return [
    needs.calls('EXECUTE', 32) && 'need_32_bit_build(format("%s32", program));',
    ...[...needed].map(({ file, name }) => required(`can_open(${cString(file)})`, `the kernel's ${name}`)),
    needs.calls('SET_POLICY') && required(`atoi(text_of("${RT_RUNTIME}")) > 0`, 'deadline admission control'),
  ];
}

function cpusets(needs: Needs): Lines {
  const { VERSIONED, CPUSETS, NEIGHBOURS } = needs.features;
  if (!VERSIONED && !CPUSETS) return [NEIGHBOURS && 'if (enter_cpusets())\n\tmeet_neighbours();'];
  const paths = needs.steps('find_or_make_cpuset').map(([, path]) => path);
  const tops = new Set(paths.filter((path) => parentPath(path) === '/'));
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
    required('!geteuid() && (kmsg = open_log()) >= 0', 'root, and /dev/kmsg'),
    ...facilities(needs),
    ...cpusets(needs),
    machine.isolates
      ? required('mask_of_process(0) == mask_of_process(1)', "init's affinity: start it without taskset")
      : requiredCpus('to start on the online CPUs', 'list_of(mask_of_process(0))', machine.online),
  ].filter((line) => line !== false);
}
