// Faults in what the machine does around the policy.
import { CpuSet } from '#src/cpus/cpu-set.js';
import { reference, referenceOf } from '../fixtures.js';
import { misreporting, tampered } from './tampered.js';

const isExecve32 = ({ verb, bits }) => verb === 'execve' && bits === 32;

const admits32 = ({ task, policy }, host) => policy === 'SCHED_DEADLINE' && host.observe().bits[task] === 32;

/** An engine whose `aarch32_el0`, where there is one, holds what `change` makes of the true CPUs. */
function mislisting(name, change) {
  return misreporting(name, ({ sysfs }, _action, host) => {
    if (!host.optedIn) return undefined;
    const listed = change(CpuSet.parse(sysfs.aarch32_el0), CpuSet.parse(sysfs.online), host);
    return { sysfs: { ...sysfs, aarch32_el0: `${listed}` } };
  });
}

/** An engine that states one edition, and keeps the rule of another on isolated CPUs. */
const behindItsEdition = (name, edition, kept) => ({ ...referenceOf(kept), name, edition });

export const WRONG_MACHINES = {
  'boot.execve-refused': misreporting(
    'refuses a 32-bit execve with EACCES',
    (saw, _action, host) => !host.optedIn && saw.errno === 'ENOEXEC' && { errno: 'EACCES' },
  ),

  'boot.personality-refused': misreporting(
    'grants PER_LINUX32 without the opt-in',
    (saw, { verb }, host) =>
      verb === 'personality' && !host.optedIn && saw.errno === 'EINVAL' && { errno: 0 },
  ),

  'boot.late-cpu-refused': {
    ...reference,
    name: 'takes every late CPU for a capable one if the boot CPUs are',
    boot(topology) {
      const { sysfs } = reference.boot(topology).apply({ verb: 'observe' });
      const bootCpusCapable = CpuSet.parse(sysfs.online).isSubsetOf(CpuSet.parse(topology.aarch32));
      const fooled = sysfs.aarch32_el0 === null && bootCpusCapable;
      return reference.boot(fooled ? { ...topology, aarch32: sysfs.possible } : topology);
    },
  },

  'boot.opt-in': tampered(
    'refuses PER_LINUX32 in spite of the opt-in',
    ({ persona }, host) => persona === 'PER_LINUX32' && host.asymmetric && host.refuse('EINVAL'),
  ),

  'compat.same-otherwise': misreporting(
    'offers no VFP if CPU 0 is 64-bit-only',
    ({ hwcaps }, _action, host) =>
      !host.capable.has(0) && {
        hwcaps: Object.fromEntries(Object.keys(hwcaps).map((task) => [task, ['thumb']])),
      },
  ),

  'sysfs.absent': misreporting(
    'has the file without the opt-in',
    ({ sysfs }, _action, host) => !host.optedIn && { sysfs: { ...sysfs, aarch32_el0: `${host.capable}` } },
  ),

  'sysfs.lists': mislisting('lists all that lies between the capable CPUs', (listed) =>
    listed.isEmpty ? listed : CpuSet.range(listed.first, listed.last),
  ),

  'sysfs.grows': mislisting(
    'lists only the CPUs found at boot',
    (_listed, _online, host) => host.atBoot.sysfs.aarch32_el0,
  ),

  'sysfs.never-shrinks': mislisting('lists only the CPUs that are online', (listed, online) =>
    listed.and(online),
  ),

  'execve.uniform': tampered('resets the mask on a 32-bit execve on a uniform machine', (action, host) => {
    if (!isExecve32(action) || !host.uniform) return undefined;
    host.apply({ verb: 'sched_setaffinity', task: action.task, cpus: `${host.possible}` });
    return host.apply(action);
  }),

  'execve.out-of-memory': tampered(
    'never runs out of memory',
    (action, host) => isExecve32(action) && host.apply({ ...action, fault: undefined }),
  ),

  'deadline.admission-refused': tampered(
    'admits a 32-bit task anywhere',
    (action, host) => admits32(action, host) && host.applyWithoutAdmissionControl(action),
  ),

  'deadline.admission-off': tampered(
    'refuses a 32-bit task although admission control is off',
    (action, host) =>
      host.asymmetric && !host.admissionControl && admits32(action, host) && host.refuse('EPERM'),
  ),

  'deadline.execve-refused': tampered(
    'lets a deadline task execute a 32-bit program anywhere',
    (action, host) => isExecve32(action) && host.applyWithoutAdmissionControl(action),
  ),

  'deadline.concurrent-offline': misreporting(
    'logs no warning when a CPU goes offline during execve',
    (_saw, { during }) => during && { override_warning: false },
  ),

  'deadline.own-root-domain': tampered(
    'refuses a 32-bit task in every root domain',
    (action, host) =>
      host.asymmetric && host.admissionControl && admits32(action, host) && host.refuse('EPERM'),
  ),

  'cpuset.unchanged': tampered('widens a cpuset to hold a task that has left it', (action, host) => {
    const path = host.cpusetOf(action.task);
    if (!isExecve32(action) || path === '/') return undefined;
    const saw = host.apply(action);
    if (saw.errno !== 0) return saw;
    const mask = CpuSet.parse(saw.affinity[action.task]);
    const allowed = CpuSet.parse(saw.cpusets[path].effective);
    if (mask.intersects(allowed)) return saw;
    const { cpusets } = host.apply({ verb: 'cpuset', path, cpus: `${allowed.or(mask)}` });
    return { ...saw, cpusets };
  }),

  'hotplug.first-cpu-pinned': tampered('pins the lowest capable CPU as well', ({ verb, cpu }, host) => {
    if (verb !== 'offline' || !host.asymmetric) return undefined;
    return cpu === CpuSet.parse(host.observe().sysfs.aarch32_el0).first && host.refuse('EPERM');
  }),

  'hotplug.suspend': tampered(
    'does not suspend if CPU 0 is 64-bit-only',
    ({ verb }, host) => verb === 'suspend' && host.asymmetric && !host.capable.has(0) && host.refuse('EPERM'),
  ),

  'kvm.not-advertised': misreporting(
    'offers guests 32-bit EL0 if CPU 0 has it',
    (_saw, { verb }, host) =>
      verb === 'kvm_vcpu_init' && host.asymmetric && { guest_aarch32: host.capable.has(0) },
  ),

  'kvm.fail-entry': tampered(
    'lets a guest run on in 32-bit mode',
    (action, host) => action.verb === 'kvm_run' && host.apply({ ...action, bits: 64 }),
  ),

  'kvm.needs-init': tampered('revives a stopped vCPU on its next run', (action, host) => {
    if (action.verb !== 'kvm_run') return undefined;
    host.apply({ verb: 'kvm_vcpu_init', vcpu: action.vcpu });
    return host.apply(action);
  }),

  'isolation.nohz-full': behindItsEdition('runs 32-bit tasks on a nohz_full= CPU', '6.14', '5.15'),

  'isolation.domain': behindItsEdition('goes by nohz_full= in place of isolcpus=', '7.0', '6.14'),
};
