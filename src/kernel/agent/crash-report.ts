import type { Crash } from '../../engine/engine-error.js';

const UNKNOWN = 'unknown';

/** A symbol as the kernel prints it. What follows a dot or a dollar is the compiler's, as in `.isra.0`. */
const SYMBOL = String.raw`([A-Za-z_]\w*)[\w.$]*\+0x[0-9a-f]+/0x`;
const PROGRAM_COUNTER = new RegExp(String.raw`\bpc : ${SYMBOL}`);
const FRAME = new RegExp(String.raw`^(?:\[[^\]]*\])* +${SYMBOL}`);

/** Functions that report, trap, lock or wait on behalf of their caller, which is the one to name. */
const PLUMBING = new RegExp(
  `^_*(${[
    'dump_(backtrace|stack\\w*)|show_stack|v?panic|nmi_panic|check_panic_on_warn|warn(_slowpath_fmt)?|report_bug',
    'bug_(brk_)?handler|call_\\w*break_hook|brk_handler|do_debug_exception|(do_)?el1h?_\\w+',
    'switch_to|schedule(_timeout|_preempt_disabled)?|(do_)?wait_for_co\\w+',
    '(do_)?raw_(spin|read|write)_\\w+|queued_\\w+_slowpath|(rt_)?mutex_lock\\w*',
    'rwsem_\\w+|down(_read|_write)?|percpu_(down|rwsem)_\\w+|(const_)?u?delay|msleep',
  ].join('|')})$`,
);

/** The function in the first call trace of these lines that did the work. */
export function callerIn(lines: readonly string[]): string {
  const start = lines.findIndex((line) => line.includes('Call trace:'));
  const frames = start < 0 ? [] : lines.slice(start).flatMap((line) => FRAME.exec(line)?.[1] ?? []);
  return frames.find((name) => !PLUMBING.test(name)) ?? UNKNOWN;
}

/** The kernel's account of an oops or a panic, as it comes line by line. */
export class CrashReport {
  readonly lines: string[] = [];
  #isComplete = false;

  private constructor(
    readonly kind: 'oops' | 'panic',
    private readonly reason: string,
  ) {}

  static startedBy(line: string): CrashReport | undefined {
    // A device's keeper marks what the kernel did not say itself.
    if (line.startsWith('(a process) ')) return undefined;
    const oops = /Internal error: (.*?)(: [0-9a-f]+ \[#.*)?$/.exec(line)?.[1];
    if (oops !== undefined) return new CrashReport('oops', oops);
    const panic = /(?<!end )Kernel panic - not syncing: (.*)/.exec(line)?.[1];
    return panic === undefined ? undefined : new CrashReport('panic', panic);
  }

  get isComplete(): boolean {
    return this.#isComplete;
  }

  get crash(): Crash {
    const faulted = this.lines.map((line) => PROGRAM_COUNTER.exec(line)?.[1]).find(Boolean);
    // After a call through a bad pointer, the program counter is in no function.
    const name = (this.kind === 'oops' ? faulted : undefined) ?? callerIn(this.lines);
    return { kind: this.kind, function: name };
  }

  get message(): string {
    const place = this.crash.function === UNKNOWN ? '' : ` in ${this.crash.function}`;
    if (this.kind === 'panic') return `the kernel panicked: ${this.reason}${place && `,${place}`}`;
    return `the kernel had an oops${place}${this.reason === 'Oops' ? '' : ` (${this.reason})`}`;
  }

  add(line: string): void {
    if (this.#isComplete) return;
    this.lines.push(line);
    this.#isComplete = /---\[ end |Kernel Offset:/.test(line) || this.lines.length >= 200;
  }
}
