import { closeSync, existsSync, openSync, realpathSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { makeFolder } from './make-folder.js';
import { systemReason } from './system-reason.js';
import { UsageError } from './usage-error.js';

/** Writes a file whole or not at all, and creates its folder. A link is followed, and the mode is kept. */
export function writeWhole(path: string, content: string | Buffer): void {
  explainingFailure(path, () => {
    makeFolder(dirname(path));
    writeFileAtomic.sync(path, content, { fsync: false });
  });
}

/** Finds out now, and not after a long run, that `writeWhole` would fail. */
export function checkWritable(path: string): void {
  explainingFailure(path, () => {
    makeFolder(dirname(path));
    const exists = existsSync(path);
    if (path.endsWith('/') || (exists && !statSync(path).isFile())) throw new Error('it is not a plain file');
    const probe = `${exists ? realpathSync(path) : path}.${process.pid}`;
    closeSync(openSync(probe, 'wx'));
    rmSync(probe);
  });
}

function explainingFailure(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const inTheWay = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new UsageError(
      `cannot write ${path}: ${inTheWay ? 'a file is in the way of its folder' : systemReason(error)}`,
    );
  }
}
