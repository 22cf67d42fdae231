import { CpuSet } from '../../src/cpus/cpu-set.js';
import { cannotApply } from '../../src/engine/capabilities.js';
import { type Capabilities, type Engine, isSkip } from '../../src/engine/engine.js';
import { ModelMachine } from '../../src/model/model-machine.js';
import { isNamed, isRealTime, type Named } from '../../src/scenario/kinds.js';
import type { Observation } from '../../src/scenario/observation.js';
import type { Topology } from '../../src/scenario/topology.js';
import { type Action, argumentsOf } from '../../src/scenario/verbs.js';
import { lookUp } from '../../src/support/dictionary.js';
import { isHotplug, starvesRealTime } from '../vary/facts.js';
import { Introduced } from './candidate.js';

const runsRealTime = (action: Action): boolean => 'policy' in action && isRealTime(action.policy);

/**
 * A scenario in the making. Each action is played on a model as it is added, so that the next can be aimed at the
 * true state. The model only guides: where another engine chooses otherwise, the aim is off and no more.
 */
export class Draft {
  readonly actions: Action[] = [];
  readonly introduced: Introduced;
  readonly all: CpuSet;
  /** Without those that count as 64-bit-only from the start. */
  readonly capable: CpuSet;
  /** What the latest actions were about. Most faults take several steps on one task. */
  readonly focus: Partial<Record<Named, string>> = {};
  #seen: Observation = { errno: 0 };
  readonly #model: ModelMachine | undefined;

  constructor(
    readonly topology: Topology,
    private readonly engines: readonly Capabilities[],
    guide: Engine,
  ) {
    const model = guide.boot(topology);
    this.#model = model instanceof ModelMachine ? model : undefined;
    this.introduced = new Introduced(topology);
    this.all = CpuSet.range(0, topology.cpus - 1);
    this.#play({ verb: 'observe' });
    const counted = CpuSet.parse(this.#seen.sysfs?.aarch32_el0 ?? topology.aarch32);
    this.capable = CpuSet.parse(topology.aarch32).minus(this.online.minus(counted));
  }

  get seen(): Observation {
    return this.#seen;
  }

  get online(): CpuSet {
    return CpuSet.parse(this.#seen.sysfs?.online ?? this.all.toString());
  }

  /** The tasks that are alive, or all cpusets or vCPUs. */
  existing(what: Named): string[] {
    const names = [...this.introduced.names[what]];
    return what === 'task' ? names.filter((task) => this.bitsOf(task) !== undefined) : names;
  }

  bitsOf(task = this.focus.task ?? ''): number | undefined {
    return lookUp(this.#seen.bits ?? {}, task);
  }

  maskOf(task = this.focus.task ?? ''): CpuSet {
    return CpuSet.parse(lookUp(this.#seen.affinity ?? {}, task) ?? '');
  }

  homeOf(task = this.focus.task ?? ''): string {
    return lookUp(this.#seen.attached ?? {}, task) ?? '/';
  }

  cpusOf(path: string, file: 'cpus' | 'effective' = 'effective'): CpuSet {
    return CpuSet.parse(this.#seen.cpusets?.[path]?.[file] ?? '');
  }

  canApply(action: Action): boolean {
    return (
      !this.#wouldHang(action) &&
      !this.#racesCpusets(action) &&
      !this.engines.some((capabilities) => cannotApply(capabilities, action))
    );
  }

  /** Does nothing with an action that an engine or the reader would refuse. */
  add(action: Action): void {
    if (!this.canApply(action) || !this.introduced.admit(action)) return;
    this.actions.push(action);
    this.#play(action);
    for (const { kind, value } of argumentsOf(action)) {
      if (!isNamed(kind) || kind.optional) continue;
      const isStillborn = kind.is === 'task' && kind.creates && this.bitsOf(value as string) === undefined;
      if (!isStillborn) this.focus[kind.is] = value as string;
    }
  }

  /** A real kernel may never run a real-time task that it throttles. */
  #wouldHang(action: Action): boolean {
    if (runsRealTime(action)) return this.actions.some(starvesRealTime);
    return starvesRealTime(action) && this.actions.some(runsRealTime);
  }

  /** A running task leaves a CPU that goes offline before its cpuset has caught up. */
  #racesCpusets(action: Action): boolean {
    return (
      isHotplug(action) && this.actions.some((each) => each.verb === 'spin' && this.homeOf(each.task) !== '/')
    );
  }

  #play(action: Action): void {
    const answer = this.#model?.apply(action);
    if (answer && !isSkip(answer)) this.#seen = answer;
  }
}
