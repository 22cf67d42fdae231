import { expect } from 'chai';
import { DebugStub, PC } from '#src/kernel/qemu/debug-stub.js';
import { encodePacket } from '#src/kernel/qemu/packets.js';
import { failureOf } from '../fixtures.js';
import { peer } from '../peer.js';

const sending = (text) => new DebugStub(peer((request) => (request === '+' ? '' : text)));
const answering = (...payloads) => sending(payloads.map(encodePacket).join(''));

describe('DebugStub', () => {
  it('tells which CPU stopped, in both spellings of a thread', async () => {
    expect(await answering('T05thread:40;').run()).to.equal(63);
    expect(await answering('T05thread:p01.0a;').run()).to.equal(9);
  });

  it('reads a register as little-endian', async () => {
    expect(await answering('e84b02080080ffff').readRegister(PC)).to.equal(0xffff800008024be8n);
  });

  it("joins the monitor's output", async () => {
    expect(await answering('O6770613a', 'O2030780d0a', 'OK').monitor('gva2gpa 0')).to.equal('gpa: 0x');
    expect(await answering('OK').monitor('loadvm booted')).to.equal('');
  });

  it('names the request that was refused', async () => {
    expect((await failureOf(answering('E22').select(1))).message).to.include('"E22" to Hg2');
  });

  it('reports a damaged packet', async () => {
    expect((await failureOf(sending('$OK#00').select(0))).message).to.include('wrong checksum');
  });
});
