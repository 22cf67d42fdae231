import type { Duplex } from 'node:stream';
import { EngineError } from '../../engine/engine-error.js';
import { messageOf } from '../../support/message-of.js';
import { Mailbox } from '../agent/mailbox.js';
import { encodePacket, PacketReader } from './packets.js';

/** The number of the program counter. The general registers are 0 to 30. */
export const PC = 32;
export const LINK_REGISTER = 30;

const INTERRUPT = '\x03';

const hex = (number: number | bigint): string => number.toString(16);

function littleEndian(value: bigint): string {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64LE(value);
  return bytes.toString('hex');
}

/** The debugger's threads are the CPUs, counted from 1. */
const threadOf = (cpu: number): string => hex(cpu + 1);

/** A client of QEMU's debugger stub. All but `interrupt` need the machine to be stopped. */
export class DebugStub {
  readonly #packets = new Mailbox<string>();

  constructor(private readonly link: Duplex) {
    const reader = new PacketReader();
    link.setEncoding('latin1').on('data', (chunk: string) => {
      try {
        for (const payload of reader.read(chunk)) {
          link.write('+');
          this.#packets.put(payload);
        }
      } catch (error) {
        this.fail(new EngineError(`QEMU's debugger stub broke its protocol: ${messageOf(error)}`));
      }
    });
  }

  fail(error: Error): void {
    this.#packets.fail(error);
  }

  /** QEMU serves single registers only to a client that has asked for their description. */
  async greet(): Promise<void> {
    await this.#ask('qXfer:features:read:target.xml:0,ffb', /^[lm]/);
  }

  async setBreakpoint(address: bigint, isSet: boolean): Promise<void> {
    await this.#ask(`${isSet ? 'Z' : 'z'}1,${hex(address)},4`, /^OK$/);
  }

  /** Runs the machine until it stops, and gives the CPU that stopped it. */
  async run(): Promise<number> {
    const stop = await this.#ask('c', /^T[0-9a-f]{2}thread:(?:p[0-9a-f]+\.)?([0-9a-f]+);/);
    return parseInt(stop[1] ?? '', 16) - 1;
  }

  /** Makes a pending `run` return. */
  interrupt(): void {
    this.link.write(INTERRUPT);
  }

  async step(cpu: number): Promise<void> {
    await this.#ask(`vCont;s:${threadOf(cpu)}`, /^T/);
  }

  /** Chooses the CPU whose registers are read and written. */
  async select(cpu: number): Promise<void> {
    await this.#ask(`Hg${threadOf(cpu)}`, /^OK$/);
  }

  async readRegister(register: number): Promise<bigint> {
    const [bytes] = await this.#ask(`p${hex(register)}`, /^[0-9a-f]{16}$/);
    return Buffer.from(bytes, 'hex').readBigUInt64LE();
  }

  async writeRegister(register: number, value: bigint): Promise<void> {
    await this.#ask(`P${hex(register)}=${littleEndian(value)}`, /^OK$/);
  }

  /** Writes 64 bits at a virtual address. */
  async writeLong(address: bigint, value: bigint): Promise<void> {
    await this.#ask(`M${hex(address)},8:${littleEndian(value)}`, /^OK$/);
  }

  /** The 32 bits at a virtual address, or `undefined` where nothing is mapped. */
  async readWord(address: bigint): Promise<number | undefined> {
    const [, bytes] = await this.#ask(`m${hex(address)},4`, /^(?:([0-9a-f]{8})|E\d+)$/);
    return bytes === undefined ? undefined : Buffer.from(bytes, 'hex').readUInt32LE();
  }

  /** Runs a command of QEMU's monitor and gives what it printed. */
  async monitor(command: string): Promise<string> {
    let output = '';
    let [packet] = await this.#ask(`qRcmd,${Buffer.from(command).toString('hex')}`, /^O.*/);
    for (; packet !== 'OK'; packet = await this.#packets.take()) {
      output += Buffer.from(packet.slice(1), 'hex').toString();
    }
    return output.trim();
  }

  async #ask(request: string, expected: RegExp): Promise<RegExpExecArray> {
    this.link.write(encodePacket(request), 'latin1');
    let reply = await this.#packets.take();
    // QEMU says so just before it exits, and the cause of that makes the better message.
    while (/^[WX]/.test(reply)) reply = await this.#packets.take();
    const match = expected.exec(reply);
    if (!match) throw new EngineError(`QEMU's debugger stub answered ${JSON.stringify(reply)} to ${request}`);
    return match;
  }
}
