import { type Crash, EngineError, KernelCrash, ProtocolError } from '../engine/engine-error.js';
import type { Skip } from '../engine/engine.js';
import { messageOf } from '../support/message-of.js';
import { code } from '../support/suggest.js';
import { type EngineProcess, settledWithin } from './engine-process.js';
import { LineSplitter } from './line-splitter.js';
import { type Call, parseLine } from './protocol.js';

const EXIT_FOLLOWS_MS = 1000;

interface Pending {
  readonly id: number;
  readonly resolve: (reply: { result: object } | Skip) => void;
  readonly reject: (error: EngineError) => void;
}

function errorOf(
  message: string,
  output: readonly string[] | undefined,
  crash: Crash | undefined,
): EngineError {
  return crash
    ? new KernelCrash({ kind: crash.kind, function: crash.function }, message, output)
    : new EngineError(message, output);
}

/** Requests and answers over an engine's process. The first fault ends it for good. */
export class Connection {
  readonly #lines = new LineSplitter();
  #lastId = 0;
  #pending: Pending | undefined;
  #fault: Promise<EngineError> | undefined;

  constructor(private readonly process: EngineProcess) {
    process.answers.on('data', (chunk: Buffer) => this.#receive(chunk));
    process.answers.on('end', () => void this.#noticeSilence());
    void process.ended.then((how) => this.#fail(`the engine ${how}${this.#unfinishedLine()}`));
  }

  async call(call: Call): Promise<{ result: object } | Skip> {
    if (this.#fault) throw await this.#fault;
    return new Promise((resolve, reject) => {
      this.#pending = { id: ++this.#lastId, resolve, reject };
      this.process.write(`${JSON.stringify({ id: this.#lastId, ...call })}\n`);
    });
  }

  get isIdle(): boolean {
    return !this.#fault && !this.#pending;
  }

  async close(): Promise<void> {
    await this.process.stop({ busy: this.#pending !== undefined });
  }

  #receive(chunk: Buffer): void {
    if (this.#fault) return;
    try {
      for (const line of this.#lines.push(chunk)) this.#answer(line);
    } catch (error) {
      if (error instanceof EngineError)
        return this.#fail(
          error.message,
          error.output,
          error instanceof KernelCrash ? error.crash : undefined,
        );
      const advice = messageOf(error).endsWith('is not JSON') ? '; logs belong on standard error' : '';
      this.#fail(`the engine broke the protocol: ${messageOf(error)}${advice}`);
    }
  }

  #answer(line: string): void {
    const answer = parseLine('answer', line);
    const pending = this.#pending;
    if (!pending) throw new ProtocolError(`it sent an answer with id ${answer.id} when no request was open`);
    if (answer.id !== pending.id)
      throw new ProtocolError(`it answered with id ${answer.id} to the request with id ${pending.id}`);
    if ('error' in answer) throw errorOf(answer.error, answer.output, answer.crash);
    this.#pending = undefined;
    pending.resolve('skip' in answer ? { skip: answer.skip } : answer);
  }

  async #noticeSilence(): Promise<void> {
    if (!(await settledWithin(this.process.ended, EXIT_FOLLOWS_MS)))
      this.#fail('the engine closed its standard output');
  }

  #unfinishedLine(): string {
    const rest = this.#fault ? '' : this.#lines.takeRest();
    return rest === '' ? '' : ` in the middle of the line ${code(rest)}`;
  }

  #fail(message: string, output: readonly string[] = [], crash?: Crash): void {
    // The log is complete only once the process has ended.
    this.#fault ??= this.process.stop({ busy: true }).then(() => {
      const error = errorOf(message, [...this.process.lastOutput(), ...output], crash);
      this.#pending?.reject(error);
      return error;
    });
  }
}
