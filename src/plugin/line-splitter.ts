import { ProtocolError } from '../engine/engine-error.js';
import { inMebibytes, LIMITS } from '../support/limits.js';

const NEWLINE = 0x0a;

/** Cuts a byte stream into lines, and never holds more than one line of the longest length allowed. */
export class LineSplitter {
  #parts: Buffer[] = [];
  #length = 0;

  /** The lines that `chunk` completes. Throws `ProtocolError` when one grows too long. */
  *push(chunk: Buffer): Generator<string> {
    for (let start = 0; start < chunk.length;) {
      const newline = chunk.indexOf(NEWLINE, start);
      const part = chunk.subarray(start, newline === -1 ? chunk.length : newline);
      this.#length += part.length;
      if (this.#length > LIMITS.protocolLineBytes) {
        throw new ProtocolError(
          `a line is longer than the limit of ${inMebibytes(LIMITS.protocolLineBytes)}`,
        );
      }
      this.#parts.push(part);
      if (newline === -1) return;
      yield this.takeRest();
      start = newline + 1;
    }
  }

  /** What has come since the last newline. */
  takeRest(): string {
    const line = Buffer.concat(this.#parts).toString();
    this.#parts = [];
    this.#length = 0;
    return line;
  }
}
