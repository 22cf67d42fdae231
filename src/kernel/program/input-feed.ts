import { randomUUID } from 'node:crypto';
import { writeSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import type { Readable } from 'node:stream';

/** What init has room for, in blocks that it marks. */
const [MAX_FRAME, BLOCK] = [16384, 4096];

/** In a header: the bytes are already in init's buffer. */
const IN_MEMORY = 0x8000;

function header(length: number): Buffer {
  return Buffer.from([length >> 8, length & 0xff]);
}

export const KILL = header(0xffff);

/** Where the blocks of init's buffer lie in the file of the guest's memory. */
async function findBlocks(memory: FileHandle, mark: string): Promise<number[] | undefined> {
  const [chunk, start] = [Buffer.allocUnsafe(2 ** 20), Buffer.from(`input ${mark} `)];
  const found = new Map<number, number>();
  for (let offset = 0; found.size < MAX_FRAME / BLOCK; offset += chunk.length) {
    const { bytesRead } = await memory.read(chunk, 0, chunk.length, offset);
    if (bytesRead === 0) return undefined;
    for (let at = 0; at < bytesRead; at += BLOCK) {
      if (start.compare(chunk, at, at + start.length) === 0)
        found.set(chunk.readUInt8(at + start.length), offset + at);
    }
  }
  return [...found].sort(([a], [b]) => a - b).map(([, offset]) => offset);
}

/**
 * Passes a program's input to init, in frames: two bytes of length, then the bytes. An empty frame ends it. Each waits
 * until init asks for it. The serial port takes an interrupt for each byte, so where it can, a frame is written straight into
 * init's buffer, whose pages init has pinned and marked.
 */
export class InputFeed {
  /** For init to write into its buffer. */
  readonly mark = randomUUID();
  #blocks: Promise<number[] | undefined> | undefined;
  #pending: Buffer = Buffer.alloc(0);
  #sending = Promise.resolve();
  #isAsked = false;
  #isDrained = false;
  #hasEnded = false;

  constructor(
    private readonly source: Readable | undefined,
    private readonly memory: FileHandle,
    private readonly send: (frame: Buffer) => void,
  ) {
    const drained = (): void => {
      this.#isDrained = true;
      this.#feed();
    };
    if (source)
      source
        .on('readable', () => this.#feed())
        .on('end', drained)
        .on('error', drained);
    else drained();
  }

  more(): void {
    this.#isAsked = true;
    this.#feed();
  }

  end(): void {
    if (!this.#hasEnded) this.#queue(Buffer.alloc(0));
    this.#hasEnded = true;
  }

  #feed(): void {
    if (!this.#isAsked || this.#hasEnded) return;
    if (this.#pending.length === 0) this.#pending = (this.source?.read() as Buffer | null) ?? this.#pending;
    const bytes = this.#pending.subarray(0, MAX_FRAME);
    this.#pending = this.#pending.subarray(MAX_FRAME);
    if (bytes.length > 0) {
      this.#isAsked = false;
      this.#queue(bytes);
    } else if (this.#isDrained) this.end();
  }

  #queue(bytes: Buffer): void {
    // The memory is closed when the machine ends, and that tells its own reason.
    this.#sending = this.#sending.then(() => this.#sendFrame(bytes)).catch(() => undefined);
  }

  async #sendFrame(bytes: Buffer): Promise<void> {
    if (bytes.length > 0) this.#blocks ??= findBlocks(this.memory, this.mark);
    const blocks = await this.#blocks;
    if (!blocks || bytes.length === 0) return this.send(Buffer.concat([header(bytes.length), bytes]));
    for (let at = 0; at < bytes.length; at += BLOCK)
      writeSync(this.memory.fd, bytes.subarray(at, at + BLOCK), 0, undefined, blocks[at / BLOCK]);
    this.send(header(IN_MEMORY | bytes.length));
  }
}
