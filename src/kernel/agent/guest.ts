import { constants } from 'node:os';
import type { Duplex } from 'node:stream';
import { EngineError, KernelCrash } from '../../engine/engine-error.js';
import { errnoSpelling } from '../../scenario/errno.js';
import type { AgentReply, Connection } from './connection.js';
import { Mailbox } from './mailbox.js';
import { Transcript } from './transcript.js';
import { ConsoleReader, encodeRequest } from './wire.js';

/** How long the rest of a crash's report is waited for, from its latest line. */
const PATIENCE_FOR_REPORT_MS = 2000;

/** A boot may go on after an oops, as in a driver that misses its device. */
const PATIENCE_AT_BOOT_MS = 15_000;

/** A Linux host numbers them as the guest does. */
function errnoName(code: number): string {
  const known = Object.entries(constants.errno).find(([, number]) => number === code);
  return known ? errnoSpelling(known[0]) : `E${code}`;
}

/** A program that speaks on the wire: the guest's init on the serial console, or the agent on a device. */
export class Guest implements Connection {
  readonly #replies = new Mailbox<string[]>();
  readonly #reader: ConsoleReader;
  #transcript = new Transcript();
  #timer: NodeJS.Timeout | undefined;
  #isBooting = false;
  #diversion: ((line: string) => void) | undefined;

  /** @param tap Gives what is left of each chunk from the console, once it has taken its own bytes out. */
  constructor(
    private readonly link: Duplex,
    tap = (chunk: string): string => chunk,
  ) {
    this.#reader = new ConsoleReader({
      line: (text) => (this.#diversion ? this.#diversion(text) : this.#hear(text)),
      reply: (words) => this.#replies.put(words),
      garbled: () => link.write(encodeRequest(['again'])),
    });
    link.setEncoding('latin1').on('data', (chunk: string) => this.#reader.read(tap(chunk)));
  }

  get transcript(): Transcript {
    return this.#transcript;
  }

  /** What a boot or an earlier scenario printed belongs to no event. */
  clearTranscript(): void {
    this.#transcript = new Transcript();
  }

  lastLines(): string[] {
    return [...this.#transcript.lines, this.#reader.unfinishedLine].filter((line) => line !== '');
  }

  /**
   * Any oops counts, whether or not the kernel answers afterwards: it has killed a task in the middle of its work,
   * with its locks held, so nothing that follows says anything of the policy.
   */
  get crash(): KernelCrash | undefined {
    const { report } = this.#transcript;
    return report && new KernelCrash(report.crash, report.message, this.lastLines());
  }

  fail(error: Error): void {
    this.#replies.fail(error);
  }

  /** Waits for the reply that init sends unasked when it has started. */
  async started(): Promise<AgentReply> {
    this.#isBooting = true;
    const reply = await this.#nextReply();
    this.#isBooting = false;
    this.clearTranscript();
    return reply;
  }

  /** From now on the kernel's lines go to this listener alone, since it is we who make it print them. */
  divert(listener: (line: string) => void): void {
    this.#diversion = listener;
  }

  type(keys: string | Buffer): void {
    this.link.write(keys);
  }

  ask(...request: string[]): Promise<AgentReply> {
    this.link.write(encodeRequest(request));
    return this.#nextReply();
  }

  /** A file's text without its last newline, or `undefined` if it cannot be read. */
  async read(path: string): Promise<string | undefined> {
    const { errno, words } = await this.ask('read', path);
    return errno === 0 ? words[0] : undefined;
  }

  /** The agent adds a newline, which makes even an empty value a write that the kernel acts on. */
  async write(path: string, value: string | number): Promise<AgentReply['errno']> {
    return (await this.ask('write', path, `${value}`)).errno;
  }

  checkLog(lines: readonly string[]): void {
    this.#transcript.add(lines);
    if (this.crash) throw this.crash;
  }

  async #nextReply(): Promise<AgentReply> {
    this.#timeIfCrashed();
    const words = await this.#replies.take().finally(() => this.#stopTiming());
    const status = words.pop() ?? '';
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
    const { crash } = this;
    if (!crash) return;
    const mayGoOn = this.#isBooting && !this.#transcript.hasPanicked;
    if (this.#transcript.report?.isComplete && !mayGoOn) return this.fail(crash);
    this.#stopTiming();
    this.#timer = setTimeout(() => this.fail(crash), mayGoOn ? PATIENCE_AT_BOOT_MS : PATIENCE_FOR_REPORT_MS);
  }

  #stopTiming(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
