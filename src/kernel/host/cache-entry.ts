import { randomInt } from 'node:crypto';
import { readFile, rename, rm, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { withLock } from '../../support/lock.js';
import { blameCache, cacheFolder, cacheLimitInBytes, evict, makeCacheFolder } from './cache.js';
import { sha256 } from './sha256.js';

const CHECKSUM_BYTES = 4;

/** The CRC-32 of any bytes followed by their own CRC-32. */
const SOUND = 0x2144df1c;

/** Something that takes long to make. Its file ends in a checksum, so a damaged one counts as absent. */
export class CacheEntry {
  readonly #path: string;
  readonly #limit = cacheLimitInBytes();

  /** @param inputs Everything that the content depends on. */
  constructor(kind: 'guest' | 'probe' | 'snapshot', inputs: readonly unknown[]) {
    this.#path = join(cacheFolder(), 'built', `${kind}-${sha256(JSON.stringify(inputs)).slice(0, 32)}`);
  }

  /** Uses the entry if that works, and otherwise makes it. Of several runs that want it at once, one makes it. */
  async useOrMake<T>(
    use: () => Promise<T | undefined>,
    make: () => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const used = await use();
    if (used !== undefined) return used;
    makeCacheFolder(dirname(this.#path));
    return withLock(this.#path, signal, async () => (await use()) ?? make());
  }

  /** The same, for content that is small enough to be passed around. */
  obtain(make: () => Promise<Buffer>, signal?: AbortSignal): Promise<Buffer> {
    return this.useOrMake(
      () => this.read(),
      async () => {
        const content = await make();
        await this.write([content]);
        return content;
      },
      signal,
    );
  }

  /** It need not wait for the disk: what a power cut leaves of the file fails its checksum. */
  async write(pieces: readonly Buffer[]): Promise<void> {
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(pieces.reduce((sum, piece) => crc32(piece, sum), 0));
    const draft = `${this.#path}.${randomInt(2 ** 32)}`;
    try {
      await writeFile(draft, [...pieces, checksum]);
      await rename(draft, this.#path);
      await evict(dirname(this.#path), this.#limit);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => undefined);
      blameCache(error);
    }
  }

  async read(): Promise<Buffer | undefined> {
    const file = await readFile(this.#path).catch(() => undefined);
    if (!file || file.length <= CHECKSUM_BYTES || crc32(file) !== SOUND) return undefined;
    await this.#markUsed();
    return file.subarray(0, -CHECKSUM_BYTES);
  }

  /** The time of last use decides what is evicted. A read-only cache still serves. */
  async #markUsed(): Promise<void> {
    await utimes(this.#path, new Date(), new Date()).catch(() => undefined);
  }
}
