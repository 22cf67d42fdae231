// A lock for work that two runs must never do at once. The kernel keeps it for as long as its holder lives, so unlike
// `withLock` it is not lost by a run that is stopped or starved.
import { spawnSync } from 'node:child_process';
import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { withLock } from '../../support/lock.js';
import { blameCache } from './cache.js';

const RETRY_MS = 500;

/** Does the work unless another holds the lock for this path. */
export async function ifFree<T>(
  path: string,
  work: () => Promise<T>,
  signal?: AbortSignal,
): Promise<{ result: T } | undefined> {
  const file = await open(`${path}.flock`, 'a').catch(blameCache);
  try {
    // Node has no flock(2). The lock belongs to the open file, and so stays ours when this program has ended.
    const { status, stderr } = spawnSync('flock', ['-n', '3'], {
      stdio: ['ignore', 'ignore', 'pipe', file.fd],
    });
    if (status === 1 && stderr.length === 0) return undefined;
    // The host may lack the program, or the file system its locks.
    return { result: await (status === 0 ? work() : withLock(path, signal, work)) };
  } finally {
    await file.close();
  }
}

/** Waits for the lock, and does the work. */
export async function holding<T>(
  path: string,
  { signal, onWait }: { signal: AbortSignal | undefined; onWait: () => void },
  work: () => Promise<T>,
): Promise<T> {
  for (let tries = 0; ; tries++) {
    const done = await ifFree(path, work, signal);
    if (done) return done.result;
    if (tries === 0) onWait();
    await sleep(RETRY_MS, undefined, { signal });
  }
}
