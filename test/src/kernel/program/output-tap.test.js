import { expect } from 'chai';
import fc from 'fast-check';
import { OutputTap } from '#src/kernel/program/output-tap.js';

/** What init sends for one write, a byte at a time. */
function encoded(stream, bytes) {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  const groups = (bits.match(/.{1,6}/g) ?? []).map((group) => 0x80 | parseInt(group.padEnd(6, '0'), 2));
  return [stream === 'stdout' ? 0xfe : 0xff, ...groups].map((byte) => Buffer.of(byte));
}

describe("a program's output on the console", () => {
  it('comes out whole, wherever the kernel prints into it and wherever chunks end', () => {
    const writes = fc.array(fc.tuple(fc.constantFrom('stdout', 'stderr'), fc.uint8Array()));
    const messages = fc.array(fc.tuple(fc.nat(), fc.string({ unit: 'binary' })));
    fc.assert(
      fc.property(writes, messages, fc.integer({ min: 1, max: 40 }), (written, printed, chunkSize) => {
        const pieces = written.flatMap(([stream, bytes]) => encoded(stream, bytes));
        for (const [at, text] of printed) pieces.splice(at % (pieces.length + 1), 0, text);
        const wire = Buffer.concat(pieces.map((piece) => Buffer.from(piece))).toString('latin1');

        const heard = { stdout: [], stderr: [] };
        const tap = new OutputTap((stream, bytes) => heard[stream].push(...bytes));
        let rest = '';
        for (let at = 0; at < wire.length; at += chunkSize) rest += tap.read(wire.slice(at, at + chunkSize));

        for (const stream of ['stdout', 'stderr'])
          expect(heard[stream]).to.deep.equal(
            written.flatMap(([to, bytes]) => (to === stream ? [...bytes] : [])),
          );
        expect(tap.received).to.equal(heard.stdout.length + heard.stderr.length);
        expect(Buffer.from(rest, 'latin1').toString()).to.equal(
          pieces.filter((piece) => typeof piece === 'string').join(''),
        );
      }),
    );
  });
});
