import type { CommandSpec } from './common/command-spec.js';
import { mirrorOption } from './common/options.js';

/** The commands that set up real kernels. */
export function kernelCommands(): CommandSpec[] {
  return [
    {
      usage: 'doctor',
      summary: 'say what real kernels need that is missing, and how to install it',
      examples: ['doctor'],
      load: async () => (await import('./commands/doctor.js')).doctorCommand,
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
