import type { Observation } from '../../scenario/observation.js';

const MAX_LINES = 20;

const OVERRIDE = /^Overriding affinity/;

/** How the kernel's reports of its own faults begin. */
const SPLATS = [
  // WARN() in each of its formats, and lockdep.
  /\bWARNING:/,
  // BUG(), the sanitizers, the allocators' checks, and sleeping or locking where that is not allowed.
  /\bBUG\b/,
  /\bOops\b|^Internal error:|^Unable to handle kernel|^SError Interrupt|^Kernel panic/,
  /^UBSAN:|^CFI failure/,
  /^INFO: (task .* (blocked|can't die)|trying to register non-static key)/,
  // The guest's clock counts instructions, so a slow host causes none of these.
  /\bINFO: \w+ (self-)?detected (expedited )?stall|Watchdog detected hard LOCKUP|^csd: Detected non-responsive/,
  /^list_(add|del) (corruption|double add)|^refcount_t: |^ODEBUG: \w+ .*active state/,
  /^usercopy: Kernel memory|detected buffer overflow|^pagealloc: (memory corruption|single bit error)/,
  /new suspected memory leaks|^irq \d+: nobody cared|^bad: scheduling from the idle thread/,
];

/** What else tells why a mask changed or a CPU stayed down. */
const TELLING = /affin|32-bit|conflict|fail|cpuset|deadline|killed process|Error taking CPU/i;

/** Linux 6.18 gives this on any use of /dev/snapshot, which is only our way to suspend. */
const OUR_OWN = /\bpm_restore_gfp_mask\b/;

const isSplat = (line: string): boolean =>
  SPLATS.some((pattern) => pattern.test(line)) && !OUR_OWN.test(line);

/** Without CONFIG_BUG, WARN() and BUG() print nothing, and the image lacks the words that they would. */
export function canWarn(image: Buffer): boolean {
  return image.includes('ernel BUG at %');
}

/** @param isMute The kernel cannot warn, so a log without a splat proves nothing. */
export function readKernelLog(
  lines: readonly string[],
  isMute = false,
): Pick<Observation, 'override_warning' | 'splat' | 'log'> {
  const log = lines.filter((line) => isSplat(line) || TELLING.test(line)).slice(0, MAX_LINES);
  const splat = lines.some(isSplat);
  return {
    override_warning: lines.some((line) => OVERRIDE.test(line)),
    ...((splat || !isMute) && { splat }),
    ...(log.length > 0 && { log }),
  };
}
