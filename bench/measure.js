import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** @typedef {{ args: string[], exitCode?: number }} Job */
/** @typedef {{ seconds: number, megabytes: number }} Measurement */

/** @type {(path: string) => string} */
export const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const TICKS_PER_SECOND = 100;

/** Of all the descendants that have ended. */
export function cpuSeconds() {
  const fields = readFileSync('/proc/self/stat', 'latin1').split(') ')[1].split(' ');
  return (Number(fields[13]) + Number(fields[14])) / TICKS_PER_SECOND;
}

/** @type {(job: Job) => Measurement} */
function measureOnce({ args, exitCode = 0 }) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', inProject('bench/peak-memory.cjs'), ...args],
    {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== exitCode)
    throw new Error(`${args.join(' ')} exited with ${status}:\n${output[1]}${output[2]}`);
  return { seconds, megabytes: (Number(output[3]) * 1024) / 1e6 };
}

/**
 * Runs Node on each job in turn, `rounds` times over, so that a busy moment falls on all alike.
 * Gives for each job its median wall time and its highest peak memory.
 * @type {(rounds: number, jobs: Job[]) => Measurement[]}
 */
export function measure(rounds, jobs) {
  const samples = Array.from({ length: rounds }, () => jobs.map(measureOnce));
  return jobs.map((_, job) => ({
    seconds: samples.map((round) => round[job].seconds).sort((a, b) => a - b)[Math.floor(rounds / 2)],
    megabytes: Math.max(...samples.map((round) => round[job].megabytes)),
  }));
}
