// The host's half of the format that agent/wire.h describes.

const STX = '\x02';
const ETX = '\x03';
const MAX_LINE_LENGTH = 500;
const MAX_REPLY_LENGTH = 2 ** 24;

/** Whatever a word holds, it stays one word of one request. */
export function encodeRequest(words: readonly string[]): string {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const encode = (word: string): string =>
    Buffer.from(word)
      .toString('latin1')
      .replace(/[^!-$&-~]/g, escape);
  return `${words.map(encode).join(' ')}\n`;
}

function decodeWord(word: string): string {
  if (!word.includes('%')) return word;
  const bytes = word.replace(/%([0-9a-f]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return Buffer.from(bytes, 'latin1').toString();
}

interface ConsoleListener {
  /** A line that the kernel printed. */
  line(text: string): void;
  reply(words: string[]): void;
  /** The kernel printed in the middle of a reply. Its lines end in a newline, which no reply holds. */
  garbled(): void;
}

/** Tells the guest's replies from the kernel's messages, which share the serial port. */
export class ConsoleReader {
  #text = '';
  #state: 'outside' | 'in reply' | 'in garbled reply' = 'outside';

  constructor(private readonly listener: ConsoleListener) {}

  /** What has come since the last whole line. */
  get unfinishedLine(): string {
    return this.#state === 'in reply' ? '' : this.#text.slice(0, MAX_LINE_LENGTH);
  }

  read(chunk: string): void {
    for (const character of chunk) {
      if (character === STX) this.#startReply();
      else if (character === ETX) this.#endReply();
      else if (character === '\n') this.#endLine();
      else if (character !== '\r' && this.#text.length < MAX_REPLY_LENGTH) this.#text += character;
    }
  }

  #startReply(): void {
    this.#endLine();
    this.#state = 'in reply';
  }

  #endReply(): void {
    if (this.#state === 'outside') return;
    const [state, text] = [this.#state, this.#text];
    this.#state = 'outside';
    this.#text = '';
    if (state === 'in reply') this.listener.reply(text.split(' ').map(decodeWord));
    else this.listener.garbled();
  }

  #endLine(): void {
    if (this.#text !== '') this.listener.line(this.#text.slice(0, MAX_LINE_LENGTH));
    if (this.#state === 'in reply') this.#state = 'in garbled reply';
    this.#text = '';
  }
}
