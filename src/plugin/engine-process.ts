import type { ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { ProcessGuard } from '../support/process-guard.js';
import { systemReason } from '../support/system-reason.js';

export interface Launch {
  readonly file: string;
  readonly args: readonly string[];
  /** The descriptor on which the process answers. What it writes elsewhere is its log. */
  readonly answersOn: 1 | 3;
}

const LOG_CHARACTERS = 8192;
const LOG_LINES = 20;
const GRACE_MS = 1000;
const DRAIN_MS = 200;

/** The process of an engine, with its log. Neither it nor its children outlive the runner. */
export class EngineProcess {
  readonly answers: Readable;
  /** Settles once it has ended and its output is read, with how it ended: `exited with code 1`. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  readonly #guard = new ProcessGuard();
  #log = '';
  #stopping: Promise<void> | undefined;

  constructor({ file, args, answersOn }: Launch, onOutput?: (text: string) => void) {
    const child = this.#guard.spawn(file, args, {
      stdio: Array<'pipe'>(Math.max(3, answersOn + 1)).fill('pipe'),
    });
    this.#child = child;
    this.answers = child.stdio[answersOn] as Readable;
    // A broken pipe means that it has ended, which `ended` tells.
    for (const stream of child.stdio) stream?.on('error', () => undefined);
    for (const log of [child.stdout, child.stderr].filter((stream) => stream !== this.answers)) {
      log?.setEncoding('utf8').on('data', (text: string) => {
        this.#log = (this.#log + text).slice(-LOG_CHARACTERS);
        onOutput?.(text);
      });
    }
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => resolve(`could not be run: ${systemReason(error)}`));
      child.on('exit', (code, killer) => {
        const how = killer ? `was killed by ${killer}` : `exited with code ${String(code)}`;
        // A child of its own may hold the pipes open.
        void settledWithin(new Promise((closed) => child.on('close', closed)), DRAIN_MS).then(() =>
          resolve(how),
        );
      });
    });
  }

  write(text: string | Buffer): void {
    this.#child.stdin?.write(text);
  }

  endInput(lastText: string): void {
    this.#child.stdin?.end(lastText);
  }

  lastOutput(): string[] {
    return this.#log
      .split(/\r?\n/)
      .filter((line) => line.trim() !== '')
      .slice(-LOG_LINES);
  }

  /** Ends its input, then asks with SIGTERM, then kills. A busy process is not waited for at the first step. */
  stop({ busy }: { busy: boolean }): Promise<void> {
    return (this.#stopping ??= this.#stop(busy));
  }

  async #stop(busy: boolean): Promise<void> {
    this.#guard.noteDescendants();
    this.#child.stdin?.end();
    if (!busy) await settledWithin(this.ended, GRACE_MS);
    this.#guard.signalAll('SIGTERM');
    await settledWithin(this.ended, GRACE_MS);
    this.#guard.dispose();
    await this.ended;
    for (const stream of this.#child.stdio) stream?.destroy();
  }
}

/** Waits for a promise, but no longer than the time given. Tells whether it settled. */
export async function settledWithin(promise: Promise<unknown>, milliseconds: number): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, milliseconds, false)));
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}
