export const CPU_FOLDER = '/sys/devices/system/cpu';

/** What a kernel's configuration, or its command line, may leave out. */
export interface Facility {
  /** It can be opened if the kernel has the facility. */
  readonly file: string;
  readonly name: string;
}

export const KVM: Facility = { file: '/dev/kvm', name: 'KVM (CONFIG_KVM=y)' };

export const HIBERNATION: Facility = {
  file: '/dev/snapshot',
  name: 'hibernation device (CONFIG_HIBERNATION_SNAPSHOT_DEV, and a boot without nohibernate)',
};

export const HOTPLUG: Facility = {
  file: `${CPU_FOLDER}/cpu0/online`,
  name: 'CPU hotplug (CONFIG_HOTPLUG_CPU, and a second CPU)',
};
