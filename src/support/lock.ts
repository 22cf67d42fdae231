import { setTimeout as sleep } from 'node:timers/promises';
import { lock } from 'proper-lockfile';

const RETRY_MS = 100;

/**
 * Lets one process at a time do the work for a path; the lock of a killed one goes stale. Work goes on where the lock
 * is lost or cannot be had, as on a full disk, so it must write its results atomically.
 */
export async function withLock<T>(
  path: string,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const release = await acquire(path, signal);
  try {
    return await work();
  } finally {
    await release?.().catch(() => undefined);
  }
}

async function acquire(
  path: string,
  signal: AbortSignal | undefined,
): Promise<(() => Promise<void>) | undefined> {
  for (;;) {
    try {
      return await lock(path, { realpath: false, onCompromised: () => undefined });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') return undefined;
    }
    await sleep(RETRY_MS, undefined, { signal });
  }
}
