const KEPT_LINES = 80;

/** The last that the kernel and QEMU have said, for the report of an error. */
export class Transcript {
  #lines: string[] = [];
  #panic: string | undefined;
  #oops: string | undefined;
  #oopsPlace: string | undefined;

  get lines(): readonly string[] {
    return this.#lines;
  }

  /** A message that says so, if the kernel has panicked. */
  get panic(): string | undefined {
    return this.#panic === undefined ? undefined : `the kernel panicked: ${this.#panic}`;
  }

  /** The kind and place of the kernel's first oops, if it has had one. */
  get oops(): string | undefined {
    return this.#oopsPlace === undefined ? this.#oops : `${this.#oops} in ${this.#oopsPlace}`;
  }

  add(lines: readonly string[]): void {
    for (const line of lines) {
      this.#panic ??= /Kernel panic - not syncing: (.*)/.exec(line)?.[1];
      this.#oops ??= /Internal error: ([^:]*)/.exec(line)?.[1];
      if (this.#oops !== undefined) this.#oopsPlace ??= /\bpc : (\S+)/.exec(line)?.[1];
    }
    if (lines.length > 0) this.#lines = [...this.#lines, ...lines].slice(-KEPT_LINES);
  }
}
