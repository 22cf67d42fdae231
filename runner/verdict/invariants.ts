import { type CpuList, CpuSet } from '../../src/cpus/cpu-set.js';
import type { Observation, ObservationPath } from '../../src/scenario/observation.js';
import { cpusOf, showsTask, taskKeyOf } from '../../src/scenario/observed-values.js';
import { ThreadGroups } from '../../src/scenario/thread-groups.js';
import type { Topology } from '../../src/scenario/topology.js';
import { type Action, taskStartedBy } from '../../src/scenario/verbs.js';
import { lookUp } from '../../src/support/dictionary.js';
import { subjectInWords } from './words.js';

export interface Violation {
  readonly path: ObservationPath;
  readonly expected: string;
  readonly expectedCpus?: CpuList;
}

const ALIVE = 'that of a task which is still alive';
const GONE = 'no such task, since it has ended or did not start';

/** What must hold after every event, whatever the scenario expects. One instance follows one machine. */
export class Invariants {
  readonly #capable: CpuSet;
  readonly #groups = new ThreadGroups();
  #live = new Set<string>();
  #advertised = CpuSet.EMPTY;
  /** The tasks whose masks the last event left wrong. */
  #astray: readonly string[] = [];

  constructor(topology: Topology) {
    this.#capable = CpuSet.parse(topology.aarch32);
  }

  /** @param action Give it for every event or for none. With it, the tasks that live are checked too. */
  violations(saw: Observation, action?: Action): Violation[] {
    const found = (saw.killed ?? []).map((task): Violation => ({
      path: ['affinity', task],
      expected: ALIVE,
    }));
    if (action) found.push(...this.#ofLives(action, saw));
    const online = cpusOf(saw.sysfs?.online);
    const astray: string[] = [];
    for (const task in saw.affinity) {
      const violation = this.#ofTask(task, saw, online);
      if (!violation) continue;
      found.push({ path: ['affinity', task], ...violation });
      astray.push(task);
    }
    found.push(...this.#ofCode32(saw, [...this.#astray, ...astray]));
    this.#astray = astray;
    if (saw.sysfs) {
      const advertised = cpusOf(saw.sysfs.aarch32_el0) ?? CpuSet.EMPTY;
      if (!this.#advertised.isSubsetOf(advertised)) {
        const expectedCpus = this.#advertised.toString();
        found.push({
          path: ['sysfs', 'aarch32_el0'],
          expected: `at least ${expectedCpus}, since it never loses a CPU`,
          expectedCpus,
        });
      }
      this.#advertised = advertised;
    }
    return found;
  }

  /** A task lives from the event that starts it to the one that ends it. One that is left out would escape every check. */
  #ofLives(action: Action, saw: Observation): Violation[] {
    const key = taskKeyOf(saw);
    if (key === undefined) return [];
    const live = this.#live;
    const started = taskStartedBy(action);
    // A task without a parent in the scenario may be left behind by a start that fails halfway.
    const isOrphan = 'task' in action && action.task === started;
    if (started !== undefined && (saw.errno === 0 || (isOrphan && showsTask(saw, started))))
      live.add(started);
    if (saw.errno === 0) for (const task of this.#groups.endedBy(action)) live.delete(task);

    const shown = Object.keys(saw[key] as object);
    if (shown.length === live.size && shown.every((task) => live.has(task))) return [];
    const now = (this.#live = new Set(shown));
    const vanished = [...live].filter((task) => !now.has(task) && !saw.killed?.includes(task));
    return [
      ...vanished.map((task): Violation => ({ path: [key, task], expected: ALIVE })),
      ...shown
        .filter((task) => !live.has(task))
        .map((task): Violation => ({ path: [key, task], expected: GONE })),
    ];
  }

  /** 32-bit code runs only on capable CPUs. Where a task went with a wrong mask is chance, and the mask is the fault. */
  #ofCode32({ ran_on: ranOn, bits }: Observation, astray: readonly string[]): Violation[] {
    const found: Violation[] = [];
    for (const task in ranOn) {
      if (lookUp(bits, task) !== 32 || astray.includes(task)) continue;
      if (!CpuSet.parse(lookUp(ranOn, task) ?? '').isSubsetOf(this.#capable))
        found.push({ path: ['ran_on', task], ...within(this.#capable, 'the CPUs that can run 32-bit code') });
    }
    return found;
  }

  #ofTask(task: string, saw: Observation, online: CpuSet | undefined): Omit<Violation, 'path'> | undefined {
    const mask = CpuSet.parse(lookUp(saw.affinity, task) ?? '');
    if (mask.isEmpty) return { expected: 'at least one CPU' };
    if (!mask.isSubsetOf(this.#capable) && lookUp(saw.bits, task) === 32) {
      return within(this.#capable, 'the CPUs that can run a 32-bit task');
    }
    if (online && !mask.isSubsetOf(online)) return within(online, 'the online CPUs');
    const cpu = lookUp(saw.running_on, task);
    if (cpu !== undefined && !mask.has(cpu)) {
      return { expected: `a mask with CPU ${cpu}, on which the task is running`, expectedCpus: String(cpu) };
    }
    return undefined;
  }
}

/** The first violation in a whole trace, in words. */
export function brokenInvariant(
  topology: Topology,
  observations: Iterable<Observation>,
  actions: readonly Action[] = [],
): string | undefined {
  const invariants = new Invariants(topology);
  let event = 0;
  for (const saw of observations) {
    const [violation] = invariants.violations(saw, actions[event++]);
    if (violation)
      return `at event ${event}, ${subjectInWords(violation.path)} must be ${violation.expected}`;
  }
  return undefined;
}

function within(cpus: CpuSet, meaning: string): Omit<Violation, 'path'> {
  return { expected: `within ${cpus.toString() || 'no CPU'}, ${meaning}`, expectedCpus: cpus.toString() };
}
