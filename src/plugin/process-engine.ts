import { asEngineError, EngineError } from '../engine/engine-error.js';
import { type Engine, type EngineInfo, isSkip, type Machine, type OpenOptions } from '../engine/engine.js';
import type { Observation } from '../scenario/observation.js';
import { checkedEngine, infoOf } from './checked-engine.js';
import { Connection } from './connection.js';
import { EngineProcess, type Launch, settledWithin } from './engine-process.js';
import { checkShape, type OptionalMethod, PROTOCOL_VERSION } from './protocol.js';

const LONGEST_CLOSE_MS = 10_000;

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
    const { methods = [] } = greeting.result as { methods?: readonly string[] };
    const callIfOffered = async (method: OptionalMethod): Promise<void> => {
      if (methods.includes(method)) await connection.call({ method, params: {} });
    };
    const machine: Machine = {
      stop: () => callIfOffered('stop'),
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
      async close() {
        try {
          if (connection.isIdle && !(await settledWithin(callIfOffered('close'), LONGEST_CLOSE_MS)))
            throw new EngineError(
              `the engine timed out: no answer within ${LONGEST_CLOSE_MS / 1000} s`,
              process.lastOutput(),
            );
        } finally {
          await close();
        }
      },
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
