import { type Engine, type EngineInfo, isSkip, type Machine, type OpenOptions } from '../engine/engine.js';
import { asEngineError, EngineError } from '../engine/engine-error.js';
import type { Observation } from '../scenario/observation.js';
import { checkedEngine, infoOf } from './checked-engine.js';
import { Connection } from './connection.js';
import { EngineProcess, type Launch } from './engine-process.js';
import { checkShape, PROTOCOL_VERSION } from './protocol.js';

/** Starts a program that speaks the protocol, and shakes hands with it. */
export async function openProcessEngine(launch: Launch, { signal, onOutput }: OpenOptions): Promise<Engine> {
  const process = new EngineProcess(launch, onOutput);
  const connection = new Connection(process);
  const close = (): Promise<void> => connection.close();
  const abort = (): void => void close();
  signal?.addEventListener('abort', abort);
  try {
    const greeting = await connection.call({ method: 'hello', params: { protocol: PROTOCOL_VERSION } });
    if (isSkip(greeting)) throw new EngineError(greeting.skip);
    checkShape('greeting', greeting.result);
    const machine: Machine = {
      async apply(params) {
        const reply = await connection.call({ method: 'apply', params });
        return isSkip(reply) ? reply : (reply.result as Observation);
      },
    };
    return checkedEngine({
      ...infoOf(greeting.result as EngineInfo),
      async boot(params) {
        const reply = await connection.call({ method: 'boot', params });
        return isSkip(reply) ? reply : machine;
      },
      close,
      lastOutput: () => process.lastOutput(),
    });
  } catch (error) {
    await close();
    throw new EngineError(
      asEngineError(error).message,
      error instanceof EngineError ? error.output : process.lastOutput(),
    );
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
