import { type Observable, OBSERVABLES, type Observation } from '../../scenario/observation.js';

const MAX_LINES = 20;

// These patterns also go into reproducers, so they keep to what JavaScript and POSIX read alike.

export const OVERRIDE = '^Overriding affinity';

/** How the kernel's reports of its own faults begin. */
export const SPLATS = [
  // WARN() and lockdep; BUG(), the sanitizers, the allocators' checks, and sleeping or locking where that is not allowed.
  'WARNING:|(^|[^A-Z_])(BUG|Oops)([^A-Z_a-z]|$)|^(Internal error:|Unable to handle kernel|SError Interrupt)',
  '^(Kernel panic|UBSAN:|CFI failure|refcount_t: |usercopy: Kernel memory|bad: scheduling from the idle)',
  // Stalls. The guest's clock counts instructions, so a slow host causes none there.
  "^INFO: task .* (blocked|can't die)|INFO: .*detected (expedited )?stall|hard LOCKUP|^csd: Detected non-resp",
  '^list_(add|del) (corruption|double add)|^ODEBUG: .*active state|detected buffer overflow|suspected memory leaks',
  '^pagealloc: (memory corruption|single bit)|^irq [0-9]+: nobody cared|^INFO: trying to register non-static key',
];

/** Linux 6.18 warns there on any use of /dev/snapshot, which is only our way to take the CPUs down. */
export const OUR_OWN = 'pm_restore_gfp_mask';

/** What else tells why a mask changed or a CPU stayed as it was. */
const TELLING = /affin|32-bit|conflict|fail|cpuset|deadline|killed process|Error taking CPU/i;

const [ANY_SPLAT, ANY_OVERRIDE] = [new RegExp(SPLATS.join('|')), new RegExp(OVERRIDE)];

const isSplat = (line: string): boolean => ANY_SPLAT.test(line) && !line.includes(OUR_OWN);

/** Without CONFIG_BUG, WARN() and BUG() print nothing, and the image lacks the words that they would. */
export function canWarn(image: Buffer): boolean {
  return image.includes('ernel BUG at %');
}

/** What such a kernel can show, and what its report says of the rest. */
export const MUTE: { readonly observes: readonly Observable[]; readonly details: Record<string, string> } = {
  observes: OBSERVABLES.filter((key) => key !== 'splat'),
  details: { splat: 'not observed, as this kernel is built without CONFIG_BUG' },
};

/** @param isMute The kernel cannot warn, so a log without a splat proves nothing. */
export function readKernelLog(
  lines: readonly string[],
  isMute = false,
): Pick<Observation, 'override_warning' | 'splat' | 'log'> {
  const log = lines.filter((line) => isSplat(line) || TELLING.test(line)).slice(0, MAX_LINES);
  const splat = lines.some(isSplat);
  return {
    override_warning: lines.some((line) => ANY_OVERRIDE.test(line)),
    ...((splat || !isMute) && { splat }),
    ...(log.length > 0 && { log }),
  };
}
