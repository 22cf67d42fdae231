import { readdirSync, readFileSync } from 'node:fs';

const TICK_MS = 1000;

/** How long a process's threads have waited for a core of the host. Without /proc, not at all. */
function starvedMs(pid: number | undefined): number {
  try {
    const waits = readdirSync(`/proc/${pid}/task`).map((thread) =>
      Number(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'latin1').split(' ')[1]),
    );
    return Math.max(...waits) / 1e6;
  } catch {
    return 0;
  }
}

/**
 * Calls `expire` once a process has had this many seconds, and gives a function that cancels that. Time in which it
 * waited for a core, or in which we were stopped, does not count: a busy host is not the kernel's fault.
 */
export function allowSeconds(pid: number | undefined, seconds: number, expire: () => void): () => void {
  let starved: number | undefined;
  let left = seconds * 1000;
  const timer = setInterval(() => {
    const before = starved;
    starved = starvedMs(pid);
    left -= TICK_MS - Math.min(Math.max(starved - (before ?? starved), 0), TICK_MS);
    if (left > 0) return;
    clearInterval(timer);
    expire();
  }, TICK_MS);
  return () => clearInterval(timer);
}
