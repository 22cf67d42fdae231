// Between a scenario's numbers for CPUs and the device's.
import { CpuSet } from '../cpus/cpu-set.js';
import { isPerTask, OBSERVABLES, type Observation, OBSERVED } from '../scenario/observation.js';
import { renameMask } from '../scenario/rename.js';
import type { CgroupVersion } from '../scenario/topology.js';

/** The device's CPU for each of the scenario's, then its spare ones. Only a faulty kernel shows those in a task's mask. */
export function withSpares(places: readonly number[], cpus: number): number[] {
  return [...new Set([...places, ...CpuSet.range(0, cpus - 1)])];
}

function mapValues<T, U>(
  record: Readonly<Record<string, T>> | undefined,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record ?? {}).map(([key, value]) => [key, change(value, key)]));
}

/**
 * What the scenario's own machine would have shown: one without the spare CPUs.
 *
 * @param order As `withSpares` gives it, with `count` places.
 * @param cgroup The scenario's version, if the device has another. The root's `cpus` file differs between them.
 */
export function asWritten(
  saw: Observation,
  order: readonly number[],
  count: number,
  cgroup?: CgroupVersion,
): Observation {
  const back =
    (limit: number) =>
    (list: string | null): string | null =>
      // A list that is misspelled must stay so.
      list !== null && CpuSet.tryParse(list)?.toString() === list
        ? renameMask(list, {
            cpu: (cpu) => (order.slice(0, limit).includes(cpu) ? order.indexOf(cpu) : undefined),
          })
        : list;
  const [ofTask, ofMachine] = [back(order.length), back(count)];
  const masks = OBSERVABLES.filter(
    (key) => isPerTask(key) && OBSERVED[key].value.is === 'mask' && key in saw,
  );
  const cpusets = mapValues(saw.cpusets, ({ cpus, effective }, path) => {
    const ofRoot = { v2: null, v1: effective, 'v1+cpuset_v2_mode': saw.sysfs?.possible ?? null };
    return {
      cpus: ofMachine(cgroup && path === '/' ? ofRoot[cgroup] : cpus),
      effective: ofMachine(effective) ?? '',
    };
  });
  return {
    ...saw,
    ...Object.fromEntries(masks.map((key) => [key, mapValues(saw[key] as Record<string, string>, ofTask)])),
    sysfs: mapValues(saw.sysfs, ofMachine) as NonNullable<Observation['sysfs']>,
    cpusets,
    running_on: mapValues(saw.running_on, (cpu) => order.indexOf(cpu)),
  };
}
