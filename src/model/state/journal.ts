import { KernelCrash } from '../../engine/engine-error.js';
import { put } from '../../support/dictionary.js';

/** What the current event has left behind, apart from the machine's state. */
export class Journal {
  rules: Record<string, string> | undefined;
  warnings: string[] | undefined;
  overridden = false;
  /** Why a real kernel might have answered otherwise. */
  doubt: string | undefined;
  /** Why there is no answer at all. */
  skip: string | undefined;

  readonly #warnedOnce = new Set<string>();

  startEvent(): void {
    this.rules = this.warnings = this.doubt = this.skip = undefined;
    this.overridden = false;
  }

  explain(task: string, rule: string): void {
    put((this.rules ??= {}), task, rule);
  }

  crash(kernelFunction: string): never {
    const crash = { kind: 'oops', function: kernelFunction } as const;
    throw new KernelCrash(crash, `the model predicts an oops in ${kernelFunction}`);
  }

  warn(message: string): void {
    (this.warnings ??= []).push(`WARNING: ${message}`);
  }

  warnOnce(message: string): void {
    if (!this.#warnedOnce.has(message)) this.warn(message);
    this.#warnedOnce.add(message);
  }
}
