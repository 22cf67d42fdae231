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
  /^list_(add|del) (corruption|double add)|^refcount_t: |^ODEBUG: \w+ .*active state/,
  /^usercopy: Kernel memory|detected buffer overflow|^pagealloc: (memory corruption|single bit error)/,
  /new suspected memory leaks|^irq \d+: nobody cared|^bad: scheduling from the idle thread/,
];

/** These say that the machine is slow, which an emulated one is. */
const SLOWNESS = /soft lockup|workqueue lockup|rcu.* stall|hrtimer: interrupt took/i;

/** What else tells why a mask changed or a CPU stayed down. */
const TELLING = /affin|32-bit|conflict|fail|cpuset|deadline|killed process/i;

const isSplat = (line: string): boolean => SPLATS.some((pattern) => pattern.test(line));

export function readKernelLog(
  lines: readonly string[],
): Pick<Observation, 'override_warning' | 'splat' | 'log'> {
  const messages = lines.filter((line) => !SLOWNESS.test(line));
  const log = messages.filter((line) => isSplat(line) || TELLING.test(line)).slice(0, MAX_LINES);
  return {
    override_warning: messages.some((line) => OVERRIDE.test(line)),
    splat: messages.some(isSplat),
    ...(log.length > 0 && { log }),
  };
}
