import { Duplex } from 'node:stream';
import { EngineError } from '../engine/engine-error.js';
import type { OpenOptions } from '../engine/engine.js';
import { Guest } from '../kernel/agent/guest.js';
import { EngineProcess, settledWithin } from '../plugin/engine-process.js';
import { code } from '../support/suggest.js';
import { FOLDERS, MARK, obtainPrograms, scriptFor } from './bootstrap.js';
import type { Transport } from './transport.js';

/** As in keeper.c. */
const [PING, NEW_AGENT, GOODBYE] = ['\r', '\f', '\x04'];
const COMPLAINT = /asym32 (cannot put back .*)/;

/** The command may have to boot the device first. Silence is counted in pings, so that a stopped host blames nobody. */
const SECONDS = { toStart: 600, betweenPings: 2, ofSilence: 60, toEnd: 120 };

const KEPT_OF_BANNER = 2000;

/** The one connection to a device: a command, and the keeper that its script starts. */
export class Link {
  readonly guest: Guest;
  readonly #process: EngineProcess;
  /** What came before the script's first word. */
  #banner = '';
  #state: 'starting' | 'in the script' | 'kept' | 'silent' = 'starting';
  #unansweredPings = 0;
  #pinging: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  private constructor(
    private readonly transport: Transport,
    script: string,
    private readonly options: OpenOptions,
  ) {
    const [file, ...args] = transport.command(script);
    this.#process = new EngineProcess({ file, args, answersOn: 1 }, options.onOutput);
    const stream = new Duplex({
      read: () => undefined,
      write: (bytes: Buffer, _, done) => done(void this.#process.write(bytes)),
    });
    this.#process.answers.on('data', (bytes: Buffer) => stream.push(bytes));
    this.guest = new Guest(stream, (chunk) => this.#afterBanner(chunk));
    void this.#process.ended.then((how) =>
      this.#fail(`${file === '/bin/sh' ? 'the command' : code(file)} ${how}`),
    );
  }

  static async open(transport: Transport, options: OpenOptions): Promise<Link> {
    const programs = await obtainPrograms(options);
    options.signal?.throwIfAborted();
    const link = new Link(transport, scriptFor(programs), options);
    const abort = (): void => link.#fail('the run was interrupted');
    const timer = setTimeout(
      () => link.#fail(`no answer came within ${SECONDS.toStart} s`),
      SECONDS.toStart * 1000,
    );
    options.signal?.addEventListener('abort', abort);
    try {
      await link.#moveIn(programs);
      return link;
    } catch (error) {
      await link.close().catch(() => undefined);
      throw error;
    } finally {
      clearTimeout(timer);
      options.signal?.removeEventListener('abort', abort);
    }
  }

  /** The agent undoes its scenario and ends. The next request goes to a new one. */
  renewAgent(): void {
    this.guest.type(NEW_AGENT);
  }

  lastOutput(): string[] {
    const banner = this.#state === 'starting' ? this.#bannerLines() : [];
    return [...banner, ...this.guest.lastLines(), ...this.#process.lastOutput()];
  }

  /** Waits until the device is as it was. @throws EngineError If the keeper says that it is not. */
  close(): Promise<void> {
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    clearInterval(this.#pinging);
    this.guest.fail(new EngineError('the engine was closed'));
    this.#process.endInput(this.#state === 'kept' ? GOODBYE : '');
    const isAnswering = this.#state === 'kept' || this.#state === 'in the script';
    const hasEnded = await settledWithin(this.#process.ended, isAnswering ? SECONDS.toEnd * 1000 : 0);
    await this.#process.stop({ busy: false });
    const complaints = this.guest.lastLines().flatMap((line) => COMPLAINT.exec(line)?.[1] ?? []);
    if (isAnswering && !hasEnded) complaints.push(`its command has not ended after ${SECONDS.toEnd} s`);
    if (complaints.length === 0) return;
    const message = `the device may not be as it was: ${complaints.join('; ')}`;
    // After another error, nobody asks how the engine closed.
    this.options.onProgress?.(`warning: ${message}`);
    throw new EngineError(message);
  }

  async #moveIn(programs: readonly Buffer[]): Promise<void> {
    for (const program of programs) {
      await this.#hearScript();
      this.guest.type(program);
    }
    await this.#hearScript();
    this.#state = 'kept';
    this.#pinging = setInterval(() => this.#ping(), SECONDS.betweenPings * 1000);
    const [banner] = this.#bannerLines();
    if (banner !== undefined)
      this.options.onProgress?.(
        `Ignoring a banner that the device's login prints: ${code(banner)}. To silence it, print it only to a terminal.`,
      );
  }

  /** The script replies with `send` or with why it cannot go on, and the keeper with nothing or with its own reason. */
  async #hearScript(): Promise<void> {
    const [first, kind = '', ...words] = (await this.guest.started()).words;
    if (first === undefined || kind === 'send') return;
    const detail = words.join(' ');
    const reasons: Readonly<Record<string, string>> = {
      system: `the device has the wrong architecture: it is ${detail || 'unknown to `uname`'}, and not Linux on arm64 (aarch64); connect an arm64 device, or emulate one with -e kernel:6.12`,
      user: `the device's shell is not root, but user ${detail}; ${this.transport.asRoot}`,
      proc: 'the device has no /proc; mount it',
      folder: `no folder on the device can be written and allows execution (noexec); set TMPDIR there to one that does, or remount one of ${FOLDERS}`,
      lost: `the programs did not arrive whole in ${detail}; free 2 MB there, and use a command that passes on its input byte for byte`,
    };
    throw new EngineError(reasons[kind] ?? first, this.#process.lastOutput());
  }

  #afterBanner(chunk: string): string {
    this.#unansweredPings = 0;
    if (this.#state !== 'starting') return chunk;
    const all = this.#banner + chunk;
    const start = all.indexOf(MARK);
    this.#banner = (start < 0 ? all : all.slice(0, start)).slice(-KEPT_OF_BANNER);
    if (start >= 0) this.#state = 'in the script';
    return start < 0 ? '' : all.slice(start);
  }

  #bannerLines(): string[] {
    return Buffer.from(this.#banner, 'latin1')
      .toString()
      .split(/[\r\n]+/)
      .filter((line) => line.trim() !== '');
  }

  #ping(): void {
    if (++this.#unansweredPings * SECONDS.betweenPings <= SECONDS.ofSilence) return this.guest.type(PING);
    this.#fail(`it has been silent for ${SECONDS.ofSilence} s`);
    this.#state = 'silent';
  }

  #fail(how: string): void {
    const output = this.lastOutput();
    // An emulator, or a board's console, may have heard the kernel's last words.
    this.guest.transcript.add(this.#process.lastOutput());
    const message =
      this.#state === 'kept'
        ? `the device has died, or its connection is lost: ${how}`
        : this.#whyUnreached(how, output);
    this.guest.fail(this.guest.crash ?? new EngineError(message, output));
  }

  #whyUnreached(how: string, output: readonly string[]): string {
    if (this.#state !== 'starting') return `the device did not start asym32's program: ${how}`;
    const [, hint] = this.transport.hints.find(([said]) => output.some((line) => said.test(line))) ?? [];
    if (hint !== undefined) return hint;
    if (this.#bannerLines().length > 0)
      return `the device printed a banner and did not run the script: ${how}; the login must run a command without a prompt or a menu`;
    return /could not be run|code 12[67]$/.test(how)
      ? `${how}; install the program that is missing, or put it on PATH`
      : `cannot reach the device: ${how}; the command must run its last argument there as a shell script`;
  }
}
