import type { Readable } from 'node:stream';
import { MAX_CPUS } from '../cpus/cpu-set.js';
import { cannotApply, cannotBoot } from '../engine/capabilities.js';
import { asEngineError, KernelCrash } from '../engine/engine-error.js';
import { type Engine, isSkip, type Machine } from '../engine/engine.js';
import { fieldsOf } from '../scenario/kinds.js';
import { argumentsOf } from '../scenario/verbs.js';
import { isRecord } from '../support/dictionary.js';
import { messageOf } from '../support/message-of.js';
import { infoOf } from './checked-engine.js';
import { LineSplitter } from './line-splitter.js';
import {
  type Answer,
  checkedMask,
  OPTIONAL_METHODS,
  parseLine,
  PROTOCOL_VERSION,
  type Reply,
  type Request,
} from './protocol.js';

/**
 * Speaks the protocol for an engine until the input ends, then closes the engine.
 * It is opened at the first request, so that a failure to start reaches the runner as an answer.
 */
export async function serve(
  open: () => Promise<Engine>,
  input: Readable,
  write: (text: string) => void,
): Promise<void> {
  const server = new Server(open);
  const lines = new LineSplitter();
  const answer = async (line: string): Promise<void> => {
    if (line.trim() !== '') write(`${JSON.stringify(await server.answer(line))}\n`);
  };
  try {
    for await (const chunk of input) {
      for (const line of lines.push(chunk as Buffer)) await answer(line);
    }
    await answer(lines.takeRest());
  } finally {
    await server.close();
  }
}

class Server {
  #engine: Engine | undefined;
  #machine: Machine | undefined;
  #cpuCount = MAX_CPUS;

  constructor(private readonly open: () => Promise<Engine>) {}

  async answer(line: string): Promise<Answer> {
    let request: Request;
    try {
      request = parseLine('request', line);
      this.#checkCpus(request);
    } catch (error) {
      return { id: idOf(line), error: `bad request: ${messageOf(error)}` };
    }
    try {
      return { id: request.id, ...(await this.#reply(request)) };
    } catch (error) {
      const { message, output } = asEngineError(error);
      return {
        id: request.id,
        error: message,
        output,
        ...(error instanceof KernelCrash && { crash: error.crash }),
      };
    }
  }

  async close(): Promise<void> {
    const engine = this.#engine;
    this.#engine = undefined;
    try {
      await this.#stop();
    } finally {
      await engine?.close?.();
    }
  }

  async #stop(): Promise<void> {
    const machine = this.#machine;
    this.#machine = undefined;
    await machine?.stop?.();
  }

  #checkCpus({ method, params }: Request): void {
    if (method === 'boot') checkedMask(params.aarch32, { part: 'request', key: 'aarch32' }, params.cpus);
    if (method !== 'apply') return;
    for (const { name: key, kind, value } of argumentsOf(params)) {
      const parts = kind.is === 'fields' ? fieldsOf(kind, value) : [{ kind, value }];
      for (const part of parts.filter(({ kind: { is } }) => is === 'cpu' || is === 'mask'))
        checkedMask(String(part.value), { part: 'request', key }, this.#cpuCount);
    }
  }

  async #reply({ method, params }: Request): Promise<Reply> {
    if (method === 'stop' || method === 'close') {
      await (method === 'stop' ? this.#stop() : this.close());
      return { result: {} };
    }
    const engine = (this.#engine ??= await this.open());
    if (method === 'hello')
      return { result: { protocol: PROTOCOL_VERSION, ...infoOf(engine), methods: OPTIONAL_METHODS } };
    const capabilities = engine.capabilities ?? {};
    if (method === 'boot') {
      await this.#stop();
      const skip = cannotBoot(capabilities, params);
      const booted = skip === undefined ? await engine.boot(params) : { skip };
      if (isSkip(booted)) return booted;
      this.#machine = booted;
      this.#cpuCount = params.cpus;
      return { result: {} };
    }
    if (!this.#machine) return { error: 'bad request: `apply` came before `boot`' };
    const skip = cannotApply(capabilities, params);
    const saw = skip === undefined ? await this.#machine.apply(params) : { skip };
    return isSkip(saw) ? saw : { result: saw };
  }
}

/** The id of a bad request, or 0 if it has none. */
function idOf(line: string): number {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) && Number.isInteger(value.id) ? (value.id as number) : 0;
  } catch {
    return 0;
  }
}
