// An engine written from the document and our docs alone. It shares no code with the models or the judge, so that it
// can check them: it conforms under every combination of CHOICES, and whatever accuses it is wrong.
import { withDefaults } from './choices.js';
import { readCmdline } from './cmdline.js';
import { Machine, PARTS, VERBS } from './machine.js';

export { CHOICES } from './choices.js';

const CAPABILITIES = {
  verbs: Object.keys(VERBS),
  features: [
    'fault',
    'during',
    'partition',
    'sched_load_balance',
    'by',
    'cpuset',
    'interpreter',
    'SCHED_FIFO',
    'SCHED_RR',
    'SCHED_BATCH',
    'SCHED_IDLE',
    'reset_on_fork',
    'via',
    'vm',
    'through',
    'PER_LINUX32_3GB',
  ],
  cgroups: ['v2', 'v1', 'v1+cpuset_v2_mode'],
  observes: [
    'affinity',
    'bits',
    'policy',
    'attached',
    'hwcaps',
    'hwcaps_lost',
    'ran_on',
    'sysfs',
    'cpusets',
    'override_warning',
    'splat',
    'exit_reason',
    'guest_aarch32',
  ],
};

/**
 * `faults` plants a fault by giving a subclass for one of the machine's parts:
 * `{ affinity: (Affinity) => class extends Affinity { save() {} } }`.
 */
export function secondEngine(choices = {}, { edition = '7.0', faults = {} } = {}) {
  const choose = withDefaults(choices);
  const parts = { ...PARTS };
  for (const [name, subclassOf] of Object.entries(faults)) parts[name] = subclassOf(PARTS[name]);
  return {
    name: 'second',
    edition,
    capabilities: CAPABILITIES,
    boot(topology) {
      const parameters = readCmdline(topology.cmdline, topology.cpus);
      return parameters.skip ? parameters : new Machine(topology, parameters, { choose, edition, parts });
    },
  };
}
