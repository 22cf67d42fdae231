import type { Skip } from '../../engine/engine.js';
import { commandLineWords, kernelParameters } from '../../scenario/topology.js';

/** arm64 cuts a longer command line short without a word. */
const MAX_BYTES = 2047;

const HARNESS_PARAMETERS = [
  'console=ttyAMA0',
  'earlycon',
  // Else a crash during a suspend would look like a hang.
  'no_console_suspend',
  'rdinit=/init',
  // The breakpoints are set by address.
  'nokaslr',
  // Keeps the kernel at EL1. At EL2 it would use a timer that QEMU leaves out of snapshots.
  'kvm-arm.mode=nvhe',
  // Ends QEMU at once.
  'panic=-1',
  // Tells where a kernel hangs.
  'sysrq_always_enabled',
  // Suspend needs the memory that this would set aside.
  'cma=0',
  // These only save time.
  'mitigations=off',
  'cryptomgr.notests',
  'rcupdate.rcu_expedited=1',
].join(' ');

export const SKIPPED_INITCALLS = [
  'load_system_certificate_list',
  'tracer_init_tracefs',
  'trace_eval_init',
  // FTRACE_STARTUP_TEST's. With tracing not set up they would warn, and the kernel would be tainted through our doing.
  'init_trace_selftests',
  'event_trace_self_tests_init',
  'kprobe_trace_self_tests_init',
  'ftrace_test_event_filter',
];

/** They take a fifth off a distribution's boot. No scenario needs what they leave out, but a program under `boot` may. */
export const SHORTCUTS = `rodata=off lsm=capability audit=0 initcall_blacklist=${SKIPPED_INITCALLS.join()}`;

/** Some kernels append a command line of their own. After this, it is left to init, which ignores it. */
const END = '--';

/** These are about the device that a command line was copied from. Here they would only break the guest. */
const OF_THE_DEVICE = [
  // Its console and its log.
  /^(console|earlycon|earlyprintk|keep_bootcon|printk\.devkmsg|netconsole|kgdb\w+|ramoops\..*)$/,
  // How it starts and stops.
  /^(init|rdinit|initrd|initrdmem|noinitrd|panic|resume(wait|delay|_offset)?|ip|acpi|androidboot\..*)$/,
  // Its memory.
  /^(mem|memmap|cma|swiotlb|crashkernel|reserve_mem|kernelcore|movablecore|hugepages|log_buf_len)$/,
];

/** The probe lets the kernel talk, so that a boot that fails shows how far it came. */
export const PROBE_COMMAND_LINE = `${HARNESS_PARAMETERS} ${SHORTCUTS} ${END}`;

function isOfTheDevice(word: string): boolean {
  return kernelParameters(word).some(({ name, value }) =>
    // Without KVM a scenario goes differently, but its other modes would take the kernel to EL2.
    name === 'kvm_arm.mode' ? value !== 'none' : OF_THE_DEVICE.some((pattern) => pattern.test(name)),
  );
}

/** A scenario's parameters, as they were written: those that the kernel gets, and those that it does not. */
export function sortParameters(cmdline: string): { kept: string[]; setAside: string[] } {
  const words = commandLineWords(cmdline).map(({ text }) => text);
  return { kept: words.filter((word) => !isOfTheDevice(word)), setAside: words.filter(isOfTheDevice) };
}

/** The scenario's text comes after ours, so an open quote or a `--` in it cannot swallow a parameter of ours. */
export function commandLineFor(cmdline: string): string | Skip {
  const refuse = (reason: string): Skip => ({ skip: `cannot boot with this cmdline: ${reason}` });
  if (/[^\P{Cc}\t\r\n]/u.test(cmdline)) return refuse('it holds a control character');
  const whole = [HARNESS_PARAMETERS, 'quiet', ...sortParameters(cmdline).kept, END].join(' ');
  const excess = Buffer.byteLength(whole) - MAX_BYTES;
  return excess > 0 ? refuse(`it is ${excess} bytes too long for the kernel`) : whole;
}

/** No later parameter undoes these. */
const OF_THE_POLICY = /^(allow_mismatched_32bit_el0|arm64\.no32bit_el0|isolcpus|nohz_full|maxcpus|nosmp)$/;

/** @param builtIn What the kernel puts in front of the command line that it is given. */
export function skipForBuiltIn(builtIn: string, cmdline: string): Skip | undefined {
  const wanted = kernelParameters(cmdline);
  const forced = kernelParameters(builtIn).find(
    ({ name, value }) =>
      OF_THE_POLICY.test(name) && !wanted.some((other) => other.name === name && other.value === value),
  );
  return forced && { skip: `this kernel has ${forced.name} built into its command line (CONFIG_CMDLINE)` };
}

/** A kernel that is built without the option ignores its parameter, and is right to. Its image then lacks this message. */
const OPTIONAL = [
  { name: 'isolcpus', option: 'CPU_ISOLATION', mark: 'Housekeeping: ' },
  { name: 'nohz_full', option: 'NO_HZ_FULL', mark: 'NO_HZ: Full dynticks CPUs' },
];

export function skipForIgnored(image: Buffer, cmdline: string): Skip | undefined {
  const given = kernelParameters(cmdline).map(({ name }) => name);
  const ignored = OPTIONAL.find(({ name, mark }) => given.includes(name) && !image.includes(mark));
  return ignored && { skip: `this kernel ignores ${ignored.name}=: it needs CONFIG_${ignored.option}` };
}
