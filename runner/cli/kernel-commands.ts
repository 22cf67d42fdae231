import type { CommandSpec } from './common/command-spec.js';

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
      usage: 'kernel fetch <version>',
      summary: "get Debian's arm64 kernel into the cache",
      examples: ['kernel fetch 6.12'],
      load: async () => (await import('./commands/kernel.js')).fetchKernelCommand,
    },
  ];
}
