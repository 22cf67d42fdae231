// write-file-atomic takes a short write for a whole one, so on a nearly full disk it replaces a file with its beginning.
import { randomInt } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { makeFolder } from './make-folder.js';
import { systemReason } from './system-reason.js';
import { UsageError } from './usage-error.js';

/** What is too long for one string comes in pieces. */
type Content = string | Buffer | Iterable<string>;

/** Writes a file whole or not at all, and creates its folder. A link is followed, and the mode is kept. */
export function writeWhole(path: string, content: Content): void {
  withDraft(path, (descriptor, draft, target) => {
    const old = statSync(target, { throwIfNoEntry: false });
    if (old) keepOwnerAndMode(descriptor, old);
    for (const piece of typeof content === 'string' || Buffer.isBuffer(content) ? [content] : content)
      writeFileSync(descriptor, piece);
    // Some file systems find out only now that they are full.
    fsyncSync(descriptor);
    renameSync(draft, target);
  });
}

/** Finds out now, and not after a long run, that `writeWhole` would fail. */
export function checkWritable(path: string): void {
  withDraft(path, () => undefined);
}

/** The file that a write to `path` reaches, which need not exist. */
export function linkTarget(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return resolve(path);
    return linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path)));
  }
}

function keepOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  for (const keep of [() => fchownSync(descriptor, uid, gid), () => fchmodSync(descriptor, mode)]) {
    try {
      keep();
    } catch {
      // Only root gives files away, and not every file system has modes.
    }
  }
}

function withDraft(path: string, work: (descriptor: number, draft: string, target: string) => void): void {
  try {
    makeFolder(dirname(path));
    if (path.endsWith('/') || (existsSync(path) && !statSync(path).isFile()))
      throw new UsageError(`cannot write ${path}: it is not a plain file`);
    const target = linkTarget(path);
    const draft = `${target}.${randomInt(2 ** 32)}`;
    const descriptor = openSync(draft, 'wx');
    try {
      work(descriptor, draft, target);
    } finally {
      closeSync(descriptor);
      rmSync(draft, { force: true });
    }
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    const reason = code === 'EEXIST' ? 'a file is in the way of its folder' : systemReason(error);
    throw new UsageError(`cannot write ${path}: ${reason}`, { cause: error });
  }
}
