// What a program changes on the machine, and how it puts that back.
import { callOf } from './c-text.js';
import { fileOf, folderOf } from './cpuset-folders.js';
import { RT_RUNTIME } from './machine-checks.js';
import type { Needs } from './needs.js';

const RATE_LIMIT = '"/proc/sys/kernel/printk_ratelimit"';
const CONTROLLERS = '"cgroup.subtree_control"';

export interface Changes {
  /** Strings that hold what was there before. */
  readonly variables: readonly string[];
  /** Statements for before the first event. */
  readonly preparation: readonly string[];
  /** Statements that hold at whichever event the program stops. */
  readonly undoing: readonly string[];
}

const undo = (call: string): string => callOf('UNDO', call);

/** Children go first. A removed partition would give its CPUs back only some time later. */
function cpusetRemoval(needs: Needs): string[] {
  const actions = needs.actions('cpuset').filter(({ path }) => path !== '/');
  return [...new Set(actions.map(({ path }) => path))].reverse().flatMap((path) => {
    const isPartition = actions.some((action) => action.path === path && action.partition === 'root');
    const calls = [`put(${fileOf(path, 'cpus.partition')}, "member")`, `rmdir(${folderOf(path)})`];
    return calls.slice(isPartition ? 0 : 1).map(undo);
  });
}

/** CPUs come up first, so that one is always left. */
function hotplugReversal(needs: Needs): string[] {
  const { online, possible } = needs.machine;
  const touched = [...new Set(needs.actions('offline', 'online').map(({ cpu }) => cpu))];
  const write = (cpu: number): string => undo(`put(CPU "cpu${cpu}/online", "${Number(online.has(cpu))}")`);
  return [
    ...touched.filter((cpu) => online.has(cpu)).map(write),
    ...touched.filter((cpu) => possible.has(cpu) && !online.has(cpu)).map(write),
  ];
}

export function changesOf(needs: Needs): Changes {
  const cpusets = needs.actions('cpuset');
  const removal = cpusetRemoval(needs);
  const balancesRoot = cpusets.some(({ path, sched_load_balance: on }) => path === '/' && on !== undefined);
  const files = Object.entries({
    old_load_balance: balancesRoot && fileOf('/', 'sched_load_balance'),
    old_rt_runtime: needs.uses('sysctl') && RT_RUNTIME,
    old_rate_limit: needs.features.OVERRIDE_WARNING && RATE_LIMIT,
  }).filter((entry): entry is [string, string] => entry[1] !== false);
  const saved: [string, string][] = removal.length > 0 ? [['old_controllers', CONTROLLERS], ...files] : files;

  const undoing = [
    ...removal,
    ...(removal.length > 0
      ? [`if (!strstr(old_controllers, "cpuset"))\n\t${undo(`put(${CONTROLLERS}, "-cpuset")`)}`]
      : []),
    ...hotplugReversal(needs),
    ...files.map(([variable, file]) => undo(`put(${file}, ${variable})`)),
  ];
  const preparation = [
    ...saved.map(([variable, file]) => `${variable} = first_line(${file});`),
    ...(undoing.length > 0 ? ['atexit(put_back);'] : []),
    // The override warning is rate-limited.
    ...(needs.features.OVERRIDE_WARNING ? [`put(${RATE_LIMIT}, "0");`] : []),
  ];
  return { variables: saved.map(([variable]) => variable), preparation, undoing };
}
