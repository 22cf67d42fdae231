import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import { EngineError } from '../../engine/engine-error.js';
import { errnoSpelling } from '../../scenario/errno.js';
import { Mailbox } from './mailbox.js';
import { Transcript } from './transcript.js';
import { ConsoleReader, encodeRequest } from './wire.js';

/** A kernel may live through an oops, which is then only a splat. One that held a lock at the time hangs. */
const PATIENCE_AFTER_OOPS_MS = 15_000;

/** Time for the rest of the report. QEMU then exits, unless the kernel fails even to reboot. */
const PATIENCE_AFTER_PANIC_MS = 2000;

export interface AgentReply {
  readonly errno: 0 | string;
  readonly words: readonly string[];
}

/** A Linux host numbers them as the guest does. */
function errnoName(code: number): string {
  const known = Object.entries(constants.errno).find(([, number]) => number === code);
  return known ? errnoSpelling(known[0]) : `E${code}`;
}

/** The guest's init, reached through the serial console. It takes one request at a time. */
export class Guest {
  readonly #replies = new Mailbox<string[]>();
  readonly #reader: ConsoleReader;
  #transcript = new Transcript();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly link: Duplex) {
    this.#reader = new ConsoleReader({
      line: (text) => this.#hear(text),
      reply: (words) => this.#replies.put(words),
      garbled: () => link.write(encodeRequest(['again'])),
    });
    link.setEncoding('latin1').on('data', (chunk: string) => this.#reader.read(chunk));
  }

  get transcript(): Transcript {
    return this.#transcript;
  }

  /** A restored machine has said nothing yet. */
  clearTranscript(): void {
    this.#transcript = new Transcript();
  }

  lastLines(): string[] {
    return [...this.#transcript.lines, this.#reader.unfinishedLine].filter((line) => line !== '');
  }

  fail(error: Error): void {
    this.#replies.fail(error);
  }

  /** Waits for the reply that init sends unasked when it has started. */
  async started(): Promise<void> {
    await this.#nextReply();
  }

  ask(...request: string[]): Promise<AgentReply> {
    this.link.write(encodeRequest(request));
    return this.#nextReply();
  }

  /** A file's text without its last newline, or `undefined` if it cannot be read. */
  async read(path: string): Promise<string | undefined> {
    const { errno, words } = await this.ask('read', path);
    return errno === 0 ? words[0]?.replace(/\n$/, '') : undefined;
  }

  /** The newline makes even an empty value a write that the kernel acts on. */
  async write(path: string, value: string | number): Promise<AgentReply['errno']> {
    return (await this.ask('write', path, `${value}\n`)).errno;
  }

  async canOpen(path: string): Promise<boolean> {
    return (await this.ask('open', path)).errno === 0;
  }

  async #nextReply(): Promise<AgentReply> {
    this.#timeIfCrashed();
    const [status = '', ...words] = await this.#replies.take().finally(() => this.#stopTiming());
    if (status === '!') throw new EngineError(`the guest gave up: ${words.join(' ')}`);
    if (!/^\d+$/.test(status))
      throw new EngineError(`the guest answered ${JSON.stringify(status.slice(0, 80))}`);
    return { errno: status === '0' ? 0 : errnoName(Number(status)), words };
  }

  #hear(line: string): void {
    this.#transcript.add([line]);
    if (this.#replies.isAwaited) this.#timeIfCrashed();
  }

  #timeIfCrashed(): void {
    const { panic, oops } = this.#transcript;
    if (panic === undefined && oops === undefined) return;
    this.#timer ??= setTimeout(
      () => this.#giveUp(),
      panic ? PATIENCE_AFTER_PANIC_MS : PATIENCE_AFTER_OOPS_MS,
    );
  }

  #giveUp(): void {
    const { panic, oops } = this.#transcript;
    this.fail(new EngineError(panic ?? `the kernel hangs after an internal error: ${oops}`));
  }

  #stopTiming(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
