import type { Skip } from '../../engine/engine.js';
import type { Verb } from '../../scenario/verbs.js';
import type { Guest } from '../agent/guest.js';

export const CPU_FOLDER = '/sys/devices/system/cpu';

interface Facility {
  readonly verbs: readonly Verb[];
  /** It can be opened if the kernel has the facility. */
  readonly file: string;
  readonly lack: string;
}

/** What a kernel's configuration, or its command line, may leave out. */
const FACILITIES: readonly Facility[] = [
  { verbs: ['kvm_vcpu_init', 'kvm_run'], file: '/dev/kvm', lack: 'no KVM (CONFIG_KVM=y)' },
  {
    verbs: ['suspend'],
    file: '/dev/snapshot',
    lack: 'no hibernation device (CONFIG_HIBERNATION_SNAPSHOT_DEV)',
  },
  {
    verbs: ['offline', 'online'],
    file: `${CPU_FOLDER}/cpu0/online`,
    lack: 'no CPU hotplug (CONFIG_HOTPLUG_CPU, and a second CPU)',
  },
];

/** Asks a running kernel, once for each facility, whether it has what a verb needs. */
export class Facilities {
  readonly #present = new Set<Facility>();

  constructor(private readonly guest: Guest) {}

  async skipFor(verb: Verb | 'observe'): Promise<Skip | undefined> {
    const facility = FACILITIES.find(({ verbs }) => verbs.some((needy) => needy === verb));
    if (!facility || this.#present.has(facility)) return undefined;
    if (!(await this.guest.canOpen(facility.file))) return { skip: `this kernel has ${facility.lack}` };
    this.#present.add(facility);
    return undefined;
  }
}
