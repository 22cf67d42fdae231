import { expect } from 'chai';
import fc from 'fast-check';
import { ConsoleReader, encodeRequest } from '#src/kernel/agent/wire.js';
import { bytesText, chunksOf, cuts, SEEDED } from '../fixtures.js';

function hear(...chunks) {
  const heard = [];
  const reader = new ConsoleReader({
    line: (line) => heard.push({ line }),
    reply: (reply) => heard.push({ reply }),
    garbled: () => heard.push('garbled'),
  });
  for (const chunk of chunks) reader.read(chunk);
  return heard;
}

const words = fc.array(fc.string({ unit: 'binary' }), { minLength: 1 });

describe('the console wire', () => {
  it('keeps any text within its word and its line', () => {
    const property = fc.property(words, (request) => {
      const line = encodeRequest(request);
      expect(line).to.match(/^[ -~]*\n$/);
      expect(line.slice(0, -1).split(' ').map(decodeURIComponent)).to.deep.equal(request);
    });
    fc.assert(property, SEEDED);
  });

  it("finds replies among the kernel's lines, however the stream is cut", () => {
    const property = fc.property(words, cuts, (reply, sizes) => {
      const stream = `before\r\n\x02${encodeRequest(reply).slice(0, -1)}\x03after\r\n`;
      expect(hear(...chunksOf(stream, sizes))).to.deep.equal([
        { line: 'before' },
        { reply },
        { line: 'after' },
      ]);
    });
    fc.assert(property, SEEDED);
  });

  it('never takes a reply into which the kernel has printed', () => {
    const reply = '0 1 0:f:64:2 =0-3';
    for (let at = 0; at <= reply.length; at++) {
      const heard = hear(`\x02${reply.slice(0, at)}[ 1.0] Oops\r\n${reply.slice(at)}\x03`);
      expect(heard).to.deep.equal([{ line: `${reply.slice(0, at)}[ 1.0] Oops` }, 'garbled']);
    }
  });

  it('finds its footing after any noise', () => {
    const property = fc.property(bytesText, (noise) => {
      expect(hear(noise, '\x020 a\x03').at(-1)).to.deep.equal({ reply: ['0', 'a'] });
    });
    fc.assert(property, SEEDED);
  });

  it('cuts a very long line short', () => {
    expect(hear(`${'x'.repeat(100_000)}\n`)[0].line).to.have.lengthOf(500);
  });
});
