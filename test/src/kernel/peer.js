import { Duplex } from 'node:stream';

/** A socket whose other end gives `answer(text)` for each text written to it. */
export function peer(answer) {
  return new Duplex({
    read() {},
    write(chunk, _encoding, done) {
      this.push(answer(chunk.toString('latin1')) ?? '', 'latin1');
      done();
    },
  });
}
