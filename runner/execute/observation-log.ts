import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { Observation } from '../../src/scenario/observation.js';

const BLOCK_CHARACTERS = 2 ** 22;

// Its window holds a whole block, so each observation shrinks to how it differs from the one before.
const FAST = { params: { [constants.BROTLI_PARAM_QUALITY]: 2, [constants.BROTLI_PARAM_LGWIN]: 23 } };

/** Every observation of one scenario. As objects, those of a long scenario with many tasks would not fit in memory. */
export class ObservationLog implements Iterable<Observation> {
  readonly #blocks: Buffer[] = [];
  #lines: string[] = [];
  #characters = 0;

  add(saw: Observation): void {
    const line = JSON.stringify(saw);
    this.#lines.push(line);
    this.#characters += line.length;
    if (this.#characters < BLOCK_CHARACTERS) return;
    this.#blocks.push(brotliCompressSync(this.#lines.join('\n'), FAST));
    [this.#lines, this.#characters] = [[], 0];
  }

  *[Symbol.iterator](): Generator<Observation, undefined> {
    for (const block of [...this.#blocks, undefined]) {
      const lines = block ? brotliDecompressSync(block).toString().split('\n') : this.#lines;
      for (const line of lines) yield JSON.parse(line) as Observation;
    }
  }
}
