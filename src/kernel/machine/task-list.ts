import { HWCAP_BITS, HWCAPS } from '../../scenario/hwcaps.js';
import type { Observation } from '../../scenario/observation.js';
import type { Cpusets } from './cpusets.js';
import type { TaskReport } from './observer.js';
import type { Processes } from './processes.js';

/** The kernel's numbers for these names. */
export const POLICIES = {
  SCHED_OTHER: 0,
  SCHED_FIFO: 1,
  SCHED_RR: 2,
  SCHED_BATCH: 3,
  SCHED_IDLE: 5,
  SCHED_DEADLINE: 6,
};

type OfTasks = Pick<
  Observation,
  'affinity' | 'bits' | 'policy' | 'attached' | 'hwcaps' | 'running_on' | 'killed'
>;

function policyName(number: number): string {
  return Object.entries(POLICIES).find(([, known]) => known === number)?.[0] ?? `policy ${number}`;
}

/**
 * What the guest has reported of each task. Also forgets the tasks that have ended.
 * @param ended Those whose end the event asked for.
 */
export function describeTasks(
  { living }: Processes,
  reports: ReadonlyMap<number, TaskReport>,
  cpusets: Cpusets,
  ended: readonly string[],
): OfTasks {
  const seen: [string, TaskReport][] = [];
  const killed: string[] = [];
  for (const [name, process] of living) {
    const report = reports.get(process.number);
    process.pid = report?.pid;
    if (report) seen.push([name, report]);
    else if (living.delete(name) && !ended.includes(name)) killed.push(name);
  }
  const each = <T>(valueOf: (report: TaskReport) => T, tasks = seen): Record<string, T> =>
    Object.fromEntries(tasks.map(([name, report]) => [name, valueOf(report)]));
  return {
    affinity: each(({ affinity }) => affinity.toString()),
    bits: each(({ bits }) => bits),
    policy: each(({ policy }) => policyName(policy)),
    attached: each(({ cgroups }) => cpusets.pathIn(cgroups)),
    hwcaps: each(
      ({ hwcaps }) => HWCAPS.filter((name) => (hwcaps >> HWCAP_BITS[name]) & 1),
      seen.filter(([, { bits }]) => bits === 32),
    ),
    running_on: each(({ cpu }) => cpu),
    ...(killed.length > 0 && { killed }),
  };
}
