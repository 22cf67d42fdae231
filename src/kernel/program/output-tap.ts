export type Stream = 'stdout' | 'stderr';

type InputRequest = 'more' | 'end';

/** Bytes that UTF-8 never holds. Each starts a run of one stream's output. */
const STREAMS: Readonly<Record<number, Stream>> = { 0xfe: 'stdout', 0xff: 'stderr' };

/** Two more, by which init asks for the next frame of the program's input, or for its end. */
const REQUESTS: Readonly<Record<number, InputRequest>> = { 0xfd: 'more', 0xfc: 'end' };

/** How many bytes of the form 10xxxxxx follow this one in UTF-8. */
function continuationsOf(byte: number): number {
  return byte < 0xc0 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
}

/**
 * Takes a program's output out of the serial console. Init sends it six bits at a time, in bytes of the form
 * 10xxxxxx. The kernel's text has those only inside a UTF-8 character, so it may print at any moment, even as it dies.
 */
export class OutputTap {
  /** How many bytes of output have been passed on. */
  received = 0;

  #stream: Stream | undefined;
  #held = 0;
  #bits = 0;
  #continuations = 0;

  constructor(
    private readonly onOutput: (stream: Stream, bytes: Buffer) => void,
    private readonly onRequest?: (request: InputRequest) => void,
  ) {}

  /** Gives back all of the chunk that is not output. Text here is bytes, one to a character. */
  read(chunk: string): string {
    let rest = '';
    const output: number[] = [];
    for (const character of chunk) {
      const byte = character.charCodeAt(0);
      const isContinuation = byte >> 6 === 0b10;
      if (byte in STREAMS) {
        this.#pass(output.splice(0));
        this.#stream = STREAMS[byte];
        this.#bits = this.#continuations = 0;
      } else if (byte in REQUESTS) {
        this.onRequest?.(REQUESTS[byte] as InputRequest);
      } else if (isContinuation && this.#continuations === 0 && this.#stream) {
        this.#held = (this.#held << 6) | (byte & 0x3f);
        this.#bits += 6;
        if (this.#bits >= 8) output.push((this.#held >> (this.#bits -= 8)) & 0xff);
      } else {
        this.#continuations = isContinuation ? Math.max(this.#continuations - 1, 0) : continuationsOf(byte);
        rest += character;
      }
    }
    this.#pass(output);
    return rest;
  }

  #pass(output: readonly number[]): void {
    this.received += output.length;
    if (this.#stream && output.length > 0) this.onOutput(this.#stream, Buffer.from(output));
  }
}
