import type { CpuList } from '../cpus/cpu-set.js';
import { observes, unobserved } from '../engine/capabilities.js';
import { ProtocolError } from '../engine/engine-error.js';
import {
  type Capabilities,
  type Engine,
  type EngineInfo,
  isSkip,
  type Machine,
  type Skip,
} from '../engine/engine.js';
import { knownHwcaps } from '../scenario/hwcaps.js';
import { OBSERVABLES, type Observation, OBSERVED } from '../scenario/observation.js';
import type { Topology } from '../scenario/topology.js';
import { isRecord, lookUp } from '../support/dictionary.js';
import { LiveTasks } from './live-tasks.js';
import { checkedMask, checkShape, PROTOCOL_VERSION } from './protocol.js';

const ALWAYS_PRESENT = OBSERVABLES.filter((key) => OBSERVED[key].per !== 'vcpu event');

export function infoOf({ name, version, capabilities, edition, details }: EngineInfo): EngineInfo {
  return { name, version, capabilities, edition, details };
}

/** Holds someone else's engine to the contract, so that a malformed answer is an error and never a verdict. */
export function checkedEngine(engine: Engine): Engine {
  const info = infoOf(engine);
  checkShape('greeting', { protocol: PROTOCOL_VERSION, ...info });
  return {
    ...info,
    async boot(topology): Promise<Machine | Skip> {
      const machine: unknown = await engine.boot({ ...topology });
      if (isRecord(machine) && typeof machine.skip === 'string') return { skip: machine.skip };
      if (!isMachine(machine))
        throw new ProtocolError('`boot` must give a machine, with a method `apply`, or a skip');
      const tasks = new LiveTasks();
      return {
        async apply(action) {
          const answer = checkedAnswer(await machine.apply({ ...action }), topology, info.capabilities);
          if (!isSkip(answer)) tasks.check(action, answer);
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
  capabilities?: Capabilities,
): Observation | Skip {
  if (isRecord(answer) && isSkip(answer) && typeof answer.skip === 'string') return { skip: answer.skip };
  checkShape('observation', answer);
  const saw = answer as Observation;
  const missing = ALWAYS_PRESENT.find((key) => observes(capabilities, key) && saw[key] === undefined);
  if (missing) {
    throw new ProtocolError(
      `the observation lacks \`${missing}\`: add it, or list what the engine sees in \`capabilities.observes\``,
    );
  }

  const usual = (list: CpuList, key: string): CpuList =>
    checkedMask(list, { part: 'observation', key }, topology.cpus);
  // A copy, since an engine in this process may go on changing its own objects.
  const copy = {
    errno: saw.errno,
    affinity: mapValues(saw.affinity, (list, task) => usual(list, `affinity.${task}`)),
    bits: saw.bits && { ...saw.bits },
    policy: saw.policy && { ...saw.policy },
    attached: saw.attached && { ...saw.attached },
    hwcaps:
      saw.hwcaps &&
      Object.fromEntries(
        Object.entries(saw.hwcaps).flatMap(([task, names]) =>
          lookUp(saw.bits, task) === 64 ? [] : [[task, knownHwcaps(names)]],
        ),
      ),
    sysfs: saw.sysfs && { ...saw.sysfs },
    cpusets: mapValues(saw.cpusets, ({ cpus, effective }, path) => ({
      cpus: cpus === null ? null : usual(cpus, `cpusets.${path}.cpus`),
      effective: usual(effective, `cpusets.${path}.effective`),
    })),
    override_warning: saw.override_warning,
    splat: saw.splat,
    exit_reason: saw.exit_reason,
    guest_aarch32: saw.guest_aarch32,
    running_on: saw.running_on && { ...saw.running_on },
    killed: saw.killed?.slice(),
    rules: saw.rules && { ...saw.rules },
    log: saw.log?.slice(),
  } satisfies Observation & Record<keyof Observation, unknown>;
  const disowned = unobserved(capabilities);
  return { ...copy, ...Object.fromEntries(disowned.map((key) => [key, undefined])) };
}

function mapValues<T>(
  record: Readonly<Record<string, T>> | undefined,
  change: (value: T, key: string) => T,
): Record<string, T> | undefined {
  return (
    record && Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]))
  );
}
