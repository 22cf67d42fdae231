import type { CpuList } from '../cpus/cpu-set.js';
import { observes } from '../engine/capabilities.js';
import { ProtocolError } from '../engine/engine-error.js';
import { type Engine, type EngineInfo, isSkip, type Machine, type Skip } from '../engine/engine.js';
import {
  type Observable,
  OBSERVABLES,
  type Observation,
  OBSERVED,
  REPEATABLE,
} from '../scenario/observation.js';
import type { Topology } from '../scenario/topology.js';
import { taskStartedBy } from '../scenario/verbs.js';
import { isRecord, lookUp, put } from '../support/dictionary.js';
import { checkTasks } from './live-tasks.js';
import { checkedMask, checkShape, PROTOCOL_VERSION } from './protocol.js';

const ALWAYS_PRESENT = REPEATABLE.filter((key) => OBSERVED[key].per !== 'vcpu event');

export function infoOf({ name, version, capabilities, edition, details }: EngineInfo): EngineInfo {
  return { name, version, capabilities, edition, details };
}

/** Holds someone else's engine to the contract, so that a malformed answer is an error and never a verdict. */
export function checkedEngine(engine: Engine): Engine {
  const info = infoOf(engine);
  checkShape('greeting', { protocol: PROTOCOL_VERSION, ...info });
  const claimed = OBSERVABLES.filter((key) => observes(info.capabilities, key));
  return {
    ...info,
    async boot(topology): Promise<Machine | Skip> {
      const machine: unknown = await engine.boot({ ...topology });
      if (isRecord(machine) && typeof machine.skip === 'string') return { skip: machine.skip };
      if (!isMachine(machine))
        throw new ProtocolError('`boot` must give a machine, with a method `apply`, or a skip');
      const named = new Set<string>();
      return {
        async apply(action) {
          const answer = checkedAnswer(await machine.apply({ ...action }), topology, claimed);
          const started = taskStartedBy(action);
          if (started !== undefined) named.add(started);
          if (!isSkip(answer)) checkTasks(answer, named);
          return answer;
        },
        stop: () => machine.stop?.(),
      };
    },
    close: () => engine.close?.(),
    lastOutput: () => engine.lastOutput?.() ?? [],
  };
}

function isMachine(value: unknown): value is Machine {
  return isRecord(value) && typeof value.apply === 'function';
}

function checkedAnswer(
  answer: Observation | Skip,
  topology: Topology,
  claimed: readonly Observable[],
): Observation | Skip {
  if (isRecord(answer) && isSkip(answer) && typeof answer.skip === 'string') return { skip: answer.skip };
  checkShape('observation', answer);
  const saw = answer as Observation;
  const missing = ALWAYS_PRESENT.find((key) => saw[key] === undefined && claimed.includes(key));
  if (missing) {
    throw new ProtocolError(
      `the observation lacks \`${missing}\`: add it, or list what the engine sees in \`capabilities.observes\``,
    );
  }

  // A copy, since an engine in this process may go on changing its own objects.
  const copy: Record<string, unknown> = {};
  for (const key of claimed) if (saw[key] !== undefined) copy[key] = usualValues(saw, key, topology.cpus);
  const uncompared = {
    running_on: saw.running_on && { ...saw.running_on },
    killed: saw.killed?.slice(),
    rules: saw.rules && { ...saw.rules },
    log: saw.log?.slice(),
  } satisfies Record<Exclude<keyof Observation, Observable>, unknown>;
  return Object.assign(copy, uncompared) as unknown as Observation;
}

/** All that an observation has under one key, spelt as our own engines spell it. */
function usualValues(saw: Observation, key: Observable, cpuCount: number): unknown {
  const { per, value: kind, files = {}, width } = OBSERVED[key];
  const usual = (value: unknown, place: string): unknown => {
    if (kind.is === 'list') return kind.words.filter((word) => (value as string[]).includes(word));
    // The text of a file stays as it is, since its spelling is judged.
    if (kind.is !== 'mask' || per === 'file' || value === null) return value;
    return checkedMask(value as CpuList, { part: 'observation', key: place }, cpuCount);
  };
  const values = saw[key];
  if (!isRecord(values)) return usual(values, key);
  const copy = {};
  for (const [name, value] of Object.entries(values)) {
    if (width && (lookUp(saw.bits, name) ?? width) !== width) continue;
    const ofFile = (file: string): [string, unknown] => [
      file,
      usual(lookUp(value as never, file), `${key}.${name}.${file}`),
    ];
    put(
      copy,
      name,
      per === 'cpuset' ? Object.fromEntries(Object.keys(files).map(ofFile)) : usual(value, `${key}.${name}`),
    );
  }
  return copy;
}
