import { askTool, QEMU } from '../host/tools.js';
import type { KernelImage } from '../image/kernel-image.js';

/** The guest passes masks as 64-bit numbers. */
export const MAX_GUEST_CPUS = 64;

/** The names of the files in QEMU's working folder. */
export const FILES = { kernel: 'Image', initramfs: 'initramfs' } as const;

/** The descriptors on which QEMU inherits its socket pairs. */
export const CONSOLE_FD = 3;
export const DEBUGGER_FD = 4;
export const MONITOR_FD = 5;

/** After them comes the guest's memory. */
const MEMORY_FD = 6;

/** The first runs 32-bit code at EL0 alone, as the real SoCs do. QEMU before 7.1 has only the second. */
const CPU_MODELS = ['cortex-a76', 'cortex-a72'] as const;

export type CpuModel = (typeof CPU_MODELS)[number];

export async function chooseCpuModel(): Promise<CpuModel> {
  const offered = await askTool(QEMU, '-cpu', 'help').catch(() => '');
  return CPU_MODELS.find((model) => offered.includes(model)) ?? CPU_MODELS[0];
}

export interface Hardware {
  readonly image: KernelImage;
  readonly cpus: number;
  readonly cpuModel: CpuModel;
  /** Memory for more than the guest's own programs. */
  readonly extraMegabytes?: number;
}

/**
 * Suspend is sure to work only while two fifths of the memory can hold all that is in use. It counts the CPUs' lists of
 * free pages as used, and those hold up to an eighth, by chance. What the guest never touches costs nothing.
 */
export function megabytesFor({ image, cpus, extraMegabytes = 0 }: Hardware): number {
  const needed = 128 + (6 * image.footprint) / 2 ** 20 + 6 * cpus + extraMegabytes;
  return 32 * Math.ceil((needed * image.overhead.memory) / 32);
}

export function hardwareArguments(hardware: Hardware): string[] {
  return [
    ['-machine', 'virt,gic-version=3,its=off,virtualization=on,memory-backend=ram'],
    ['-cpu', hardware.cpuModel],
    ['-smp', `${hardware.cpus}`],
    ['-m', `${megabytesFor(hardware)}`],
    [
      '-object',
      `memory-backend-file,id=ram,size=${megabytesFor(hardware)}M,mem-path=/proc/self/fd/${MEMORY_FD},share=on`,
    ],
    // One host thread for all CPUs: a CPU that spins hands over at once to the one that it waits for.
    ['-accel', 'tcg,thread=single'],
    // The guest's clock counts its instructions, so a busy host cannot make it overrun a deadline or a watchdog.
    // Idle time must pass for real: with sleep=off, a stop at a breakpoint can send the clock to infinity.
    ['-icount', 'shift=0,sleep=on'],
    ['-nodefaults', '-no-user-config', '-no-reboot', '-S'],
    ['-display', 'none'],
    ['-nic', 'none'],
    ['-chardev', `socket,id=console,fd=${CONSOLE_FD}`],
    ['-serial', 'chardev:console'],
    ['-chardev', `socket,id=debugger,fd=${DEBUGGER_FD}`],
    ['-gdb', 'chardev:debugger'],
    ['-chardev', `socket,id=monitor,fd=${MONITOR_FD}`],
    ['-monitor', 'chardev:monitor'],
  ].flat();
}

/** The command line is the only text of a scenario that reaches QEMU, as one argument that it does not parse. */
export function bootArguments(commandLine: string): string[] {
  return ['-kernel', FILES.kernel, '-initrd', FILES.initramfs, '-append', commandLine];
}
