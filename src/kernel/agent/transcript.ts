import { CrashReport } from './crash-report.js';

const KEPT_LINES = 80;

/** The last that the kernel and QEMU have said, for the report of an error. */
export class Transcript {
  #lines: string[] = [];
  #report: CrashReport | undefined;
  #hasPanicked = false;

  get lines(): readonly string[] {
    return this.#lines;
  }

  /** The first oops or panic. Any later one follows from it. */
  get report(): CrashReport | undefined {
    return this.#report;
  }

  get hasPanicked(): boolean {
    return this.#hasPanicked;
  }

  add(lines: readonly string[]): void {
    for (const line of lines) {
      const started = CrashReport.startedBy(line);
      this.#hasPanicked ||= started?.kind === 'panic';
      this.#report ??= started;
      this.#report?.add(line);
    }
    if (lines.length > 0) this.#lines = [...this.#lines, ...lines].slice(-KEPT_LINES);
  }
}
