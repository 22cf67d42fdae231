import { messageOf } from '../support/message-of.js';

/** An engine could not start, crashed, hung or broke the protocol. This is never a verdict on a scenario. */
export class EngineError extends Error {
  override readonly name = 'EngineError';

  /** @param output The last lines of the engine's console or standard error. */
  constructor(
    message: string,
    readonly output: readonly string[] = [],
  ) {
    super(message);
  }
}

export interface Crash {
  readonly kind: 'oops' | 'panic' | 'hang';
  /** Where it happened, without an offset. */
  readonly function: string;
}

/** The kernel under test died of an event. Unlike any other error of an engine, a baseline can list it. */
export class KernelCrash extends EngineError {
  constructor(
    readonly crash: Crash,
    message: string,
    output: readonly string[] = [],
  ) {
    super(message, output);
  }
}

/** A kernel does not build or does not boot, which says nothing of how it keeps the policy. */
export class UntestableKernel extends EngineError {}

/** A line, or a value in one, is not as the protocol says. */
export class ProtocolError extends Error {}

/** Whatever an engine threw, as an error of that engine. */
export function asEngineError(thrown: unknown): EngineError {
  if (thrown instanceof EngineError) return thrown;
  if (thrown instanceof ProtocolError)
    return new EngineError(`the engine broke the protocol: ${thrown.message}`);
  return new EngineError(`the engine threw an error: ${messageOf(thrown)}`, placeOfThrow(thrown));
}

/** The author of an engine needs the line that threw, and not the whole stack. */
function placeOfThrow(thrown: unknown): string[] {
  const frames =
    thrown instanceof Error ? (thrown.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line)) : [];
  const place = /((?:file:\/\/)?\/.*:\d+:\d+)\)?$/.exec(
    frames.find((frame) => !frame.includes('node:')) ?? '',
  )?.[1];
  return place === undefined ? [] : [`thrown from ${place.replace('file://', '')}`];
}
