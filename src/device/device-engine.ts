import { CpuSet } from '../cpus/cpu-set.js';
import {
  type Capabilities,
  type Engine,
  type FixedMachine,
  isSkip,
  type Machine,
  type OpenOptions,
  type Skip,
} from '../engine/engine.js';
import { type Edition, editionOfRelease } from '../scenario/editions.js';
import { sleeps } from '../kernel/runtime/steps.js';
import { OPT_IN, type Topology } from '../scenario/topology.js';
import type { Action } from '../scenario/verbs.js';
import { ADB_HINTS, byAdb } from './adb.js';
import { DeviceMachine } from './device-machine.js';
import { Foresight } from './foresight.js';
import { Link } from './link.js';
import { placesOn } from './placement.js';
import { bySsh, SSH_HINTS } from './ssh.js';
import { survey, type Survey } from './survey.js';
import { byCommand, type Transport } from './transport.js';

/** Small machines, on which random events meet more often than on the whole device. */
const SMALL_BOARDS = [
  { cpus: 2, aarch32: '1' },
  { cpus: 4, aarch32: '2-3' },
  { cpus: 4, aarch32: '0-3' },
  { cpus: 6, aarch32: '2-5' },
];

class DeviceEngine implements Engine {
  readonly name = 'device';
  readonly version: string;
  readonly edition: Edition;
  readonly capabilities: Capabilities;
  readonly details: Readonly<Record<string, string>>;
  readonly fixed: FixedMachine;

  constructor(
    private readonly link: Link,
    private readonly device: Survey,
    private readonly options: OpenOptions,
  ) {
    const { release, capabilities, usable, capable, optedIn, topology } = device;
    this.version = release;
    this.edition = editionOfRelease(release);
    this.capabilities = capabilities;
    this.details = device.details;
    const own = [...CpuSet.of(usable)].flatMap((cpu, index) => (capable.has(cpu) ? index : []));
    const verbs = capabilities.verbs?.filter((verb) => options.risky === true || !sleeps(verb));
    const features = capabilities.features?.filter(
      (name) => device.balanced === undefined || !['partition', 'sched_load_balance'].includes(name),
    );
    this.fixed = {
      declines: (machine, actions) => this.#declines(machine, actions),
      limits: { ...capabilities, verbs, features, cgroups: [topology.cgroup] },
      boards: [{ cpus: usable.length, aarch32: CpuSet.of(own).toString() }, ...SMALL_BOARDS]
        .map((board) => ({ ...topology, ...board, cmdline: optedIn ? OPT_IN : '' }))
        .filter((board) => !isSkip(this.#fit(board))),
    };
  }

  boot(topology: Topology): Machine | Skip {
    const fit = this.#fit(topology);
    return isSkip(fit)
      ? fit
      : new DeviceMachine(this.link, this.device, topology, fit.places, fit.foresight, this.options.onNote);
  }

  close(): Promise<void> {
    return this.link.close();
  }

  lastOutput(): readonly string[] {
    return this.link.lastOutput();
  }

  #declines(topology: Topology, actions: readonly Action[]): string | undefined {
    const fit = this.#fit(topology);
    if (isSkip(fit)) return fit.skip;
    return actions.reduce<string | undefined>(
      (reason, action) => reason ?? fit.foresight.objection(action),
      undefined,
    );
  }

  #fit(topology: Topology): { places: number[]; foresight: Foresight } | Skip {
    const { partitioned, stuck } = this.device;
    if (!partitioned.isEmpty)
      return {
        skip: `a partition of the device's own has CPU ${partitioned.toString()}, and hotplug could end it`,
      };
    const places = placesOn(this.device, topology);
    if (isSkip(places)) return places;
    const spare = stuck.minus(CpuSet.of(places));
    if (!spare.isEmpty)
      return { skip: `needs the device's CPU ${spare.toString()} offline, which has no hotplug` };
    return { places, foresight: new Foresight(this.device, topology, places, this.options.risky === true) };
  }
}

async function openDeviceEngine(transport: Transport, options: OpenOptions): Promise<Engine> {
  const link = await Link.open(transport, options);
  try {
    return new DeviceEngine(link, await survey(link.guest), options);
  } catch (error) {
    await link.close().catch(() => undefined);
    throw error;
  }
}

/** For `adb:TARGET`, `ssh:TARGET` and `device:TARGET`. */
export function deviceOpener(scheme: string, target: string): (options: OpenOptions) => Promise<Engine> {
  const transport =
    scheme === 'adb'
      ? byAdb(target)
      : scheme === 'ssh'
        ? bySsh(target)
        : byCommand(target, [...ADB_HINTS, ...SSH_HINTS]);
  return (options) => openDeviceEngine(transport, options);
}
