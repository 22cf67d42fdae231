import { Option } from 'commander';
import type { CommandSpec } from './common/command-spec.js';
import { collect, type EngineFlags, mirrorOption, riskyOption } from './common/options.js';

async function doctor(flags: EngineFlags): Promise<number> {
  return flags.engine
    ? (await import('./commands/doctor-engine.js')).doctorEngineCommand(flags)
    : (await import('./commands/doctor.js')).doctorCommand();
}

/** The commands that set up real kernels. */
export function kernelCommands(): CommandSpec[] {
  return [
    {
      usage: 'doctor',
      summary: 'say what real kernels need that is missing, and how to install it',
      options: [
        new Option(
          '-e, --engine <spec>',
          'say instead what this device or engine can and cannot play',
        ).argParser(collect),
        riskyOption(),
      ],
      examples: ['doctor', 'doctor -e adb:'],
      load: () => Promise.resolve(doctor),
    },
    {
      usage: 'kernel list',
      summary: 'say which series of Linux Debian has for arm64',
      options: [mirrorOption()],
      examples: ['kernel list'],
      load: async () => (await import('./commands/kernel.js')).listKernelsCommand,
    },
    {
      usage: 'kernel fetch <version>',
      summary: "get Debian's arm64 kernel into the cache",
      options: [mirrorOption()],
      examples: ['kernel fetch 6.12', 'kernel fetch latest'],
      load: async () => (await import('./commands/kernel.js')).fetchKernelCommand,
    },
  ];
}
