// The guest's programs are tried on a uniform machine first. The policy plays no part there, so what fails is no verdict.
import { KernelCrash, UntestableKernel } from '../../engine/engine-error.js';
import type { Guest } from '../agent/guest.js';
import { Player } from '../agent/player.js';
import { GCC_32, GCC_64 } from '../host/tools.js';
import type { Step } from '../runtime/steps.js';

/** What rests on the C library, and not on a raw system call. */
function trialsFor(bits: number): Record<string, Step[]> {
  const [task, child, thread] = [`task${bits}`, `child${bits}`, `thread${bits}`];
  return {
    start: [
      ['start_task', task],
      ['call', task, 'EXECUTE', bits],
    ],
    fork: [
      ['fork_task', task, child],
      ['call', child, 'REPORT', 0],
    ],
    'make a thread': [
      ['clone_task', child, thread],
      ['call', thread, 'REPORT', 0],
    ],
  };
}

const doubt = ({ command } = GCC_64): string =>
  `If this kernel is sound, the toolchain of ${command} cannot work`;

export async function tryPrograms(guest: Guest): Promise<void> {
  const player = new Player(guest, 'v2');
  for (const bits of [64, 32]) {
    for (const [what, steps] of Object.entries(trialsFor(bits))) {
      const errno = await player.take(steps);
      if (errno === 0) continue;
      throw new UntestableKernel(
        bits === 32 && errno === 'ENOEXEC'
          ? `this kernel runs no 32-bit program even on a uniform machine (${errno}): it needs CONFIG_COMPAT`
          : `the guest's ${bits}-bit program cannot ${what} even on a uniform machine (${errno}). ${doubt(bits === 64 ? GCC_64 : GCC_32)}`,
      );
    }
  }
}

/** What to throw for an error of the first boot. No scenario has begun, so there is no event to list a crash under. */
export function blameBoot(error: unknown): unknown {
  if (!(error instanceof KernelCrash || error instanceof UntestableKernel)) return error;
  const hint = error.message.includes('Attempted to kill init') ? `. ${doubt()}` : '';
  return new UntestableKernel(error.message + hint, error.output);
}
