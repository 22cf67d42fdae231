import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inMebibytes, LIMITS } from '../support/limits.js';
import { systemReason } from '../support/system-reason.js';
import { placeAt } from './place.js';
import { InvalidFilesError, type Problem } from './problem.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** A file's text, with what it takes to save it again in the same way. */
export interface TextFile {
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
}

const MARK = '\ufeff';
const SAVE_AS_UTF8 = 'save the file as UTF-8';

/** @param file The name to give in a problem. */
export function readTextFile(path: string, file: string): TextFile {
  let bytes: Buffer | undefined;
  try {
    bytes = readUpTo(path, LIMITS.fileBytes);
  } catch (error) {
    throw refusal(file, { message: `cannot be read: ${systemReason(error)}` });
  }
  if (!bytes) {
    throw refusal(file, {
      message: `is larger than the limit of ${inMebibytes(LIMITS.fileBytes)}`,
      hint: 'split it into several files',
    });
  }

  return decodeText(bytes, file);
}

function refusal(file: string, problem: Omit<Problem, 'file'>): InvalidFilesError {
  return new InvalidFilesError([{ file, ...problem }]);
}

/** Throws `InvalidFilesError` for bytes that are neither UTF-8 nor UTF-16. */
export function decodeText(bytes: Buffer, file: string): TextFile {
  const read = decode(bytes);
  const { encoding } = read;
  if (read.text.includes('\0')) {
    const place = placeAt(read.text, read.text.indexOf('\0'));
    throw refusal(file, {
      message: 'this is a NUL byte: the file is binary, damaged or UTF-32',
      hint: SAVE_AS_UTF8,
      place,
    });
  }
  if (encoding === 'utf-8' ? !isUtf8(bytes) : !encodeText(read).equals(bytes)) {
    const cause =
      encoding === 'utf-8' ? 'it seems to be in a legacy code page such as Windows-1252' : 'it is damaged';
    const place = placeAt(read.text, Math.max(0, read.text.indexOf('\ufffd')));
    throw refusal(file, {
      message: `the file is not valid ${encoding.toUpperCase()}: ${cause}`,
      hint: SAVE_AS_UTF8,
      place,
    });
  }
  return read;
}

function decode(bytes: Buffer): TextFile {
  const encoding = encodingOf(bytes);
  // For UTF-8, Buffer gives a string of one byte a character where it can.
  const text =
    encoding === 'utf-8' ? bytes.toString() : new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export function encodeText({ text, encoding, byteOrderMark }: TextFile): Buffer {
  const bytes = Buffer.from(byteOrderMark ? MARK + text : text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** YAML starts with a byte-order mark or an ASCII character, so two bytes tell. */
function encodingOf([first, second]: Buffer): Encoding {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return 'utf-8';
}

/** Gives `undefined` past the limit. A pipe or device has no size, so the limit is also kept while reading. */
function readUpTo(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > limit) return undefined;
    const buffer = Buffer.allocUnsafe((size || limit) + 1);
    let length = 0;
    for (let got = 1; got > 0 && length < buffer.length; length += got) {
      got = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return length > limit ? undefined : buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
