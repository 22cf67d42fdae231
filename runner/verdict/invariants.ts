import { type CpuList, CpuSet } from '../../src/cpus/cpu-set.js';
import type { Observation, ObservationPath } from '../../src/scenario/observation.js';
import { cpusOf } from '../../src/scenario/observed-values.js';
import type { Topology } from '../../src/scenario/topology.js';
import { lookUp } from '../../src/support/dictionary.js';
import { subjectInWords } from './words.js';

export interface Violation {
  readonly path: ObservationPath;
  readonly expected: string;
  readonly expectedCpus?: CpuList;
}

/** What must hold after every event, whatever the scenario expects. One instance follows one machine. */
export class Invariants {
  readonly #capable: CpuSet;
  #advertised = CpuSet.EMPTY;

  constructor(topology: Topology) {
    this.#capable = CpuSet.parse(topology.aarch32);
  }

  violations(saw: Observation): Violation[] {
    const found = (saw.killed ?? []).map((task): Violation => ({
      path: ['affinity', task],
      expected: 'that of a task which is still alive',
    }));
    const online = cpusOf(saw.sysfs?.online);
    for (const task in saw.affinity) {
      const violation = this.#ofTask(task, saw, online);
      if (violation) found.push({ path: ['affinity', task], ...violation });
    }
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
export function brokenInvariant(topology: Topology, observations: Iterable<Observation>): string | undefined {
  const invariants = new Invariants(topology);
  let event = 0;
  for (const saw of observations) {
    event++;
    const [violation] = invariants.violations(saw);
    if (violation)
      return `at event ${event}, ${subjectInWords(violation.path)} must be ${violation.expected}`;
  }
  return undefined;
}

function within(cpus: CpuSet, meaning: string): Omit<Violation, 'path'> {
  return { expected: `within ${cpus.toString() || 'no CPU'}, ${meaning}`, expectedCpus: cpus.toString() };
}
