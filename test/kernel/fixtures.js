import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fetchDebianKernel } from '#src/kernel/image/debian.js';
import { openKernelEngine } from '#src/kernel/machine/kernel-engine.js';
import { isRunning } from '../support/cli.js';

export const OPT_IN = 'allow_mismatched_32bit_el0';

/** Most tests use this machine, so that they share its snapshot. */
export const TOPOLOGY = { cpus: 4, aarch32: '2-3', cmdline: OPT_IN, cgroup: 'v2' };

export const debianImage = (version) => fetchDebianKernel(version, {});

/** Gives the suite one engine. */
export function useEngine(target) {
  const held = {};
  before(async () => (held.engine = await openKernelEngine(target, {})));
  after(() => held.engine?.close());
  return held;
}

export async function withEngine(target, options, work) {
  const engine = await openKernelEngine(target, options);
  try {
    return await work(engine);
  } finally {
    await engine.close();
  }
}

/** What is seen after each action. `topology` holds only what differs from the usual machine. */
export async function observe(engine, topology, actions) {
  const machine = await engine.boot({ ...TOPOLOGY, ...topology });
  expect(machine).to.not.have.property('skip');
  const seen = [];
  for (const action of actions) seen.push(await machine.apply(action));
  return seen;
}

/** Checks that the engine gives a working, asymmetric machine. */
export async function expectNarrowing(engine, topology = {}) {
  const seen = await observe(engine, topology, [
    { verb: 'spawn', task: 'app' },
    { verb: 'execve', task: 'app', bits: 32 },
  ]);
  expect(seen[1]).to.deep.include({ affinity: { app: topology.aarch32 ?? '2-3' }, bits: { app: 32 } });
}

/** The running machines that a process has started. */
export function qemusOf(parent) {
  const isItsQemu = (pid) => {
    try {
      const isChild = readFileSync(`/proc/${pid}/status`, 'utf8').includes(`PPid:\t${parent}\n`);
      return isChild && /^qemu-system.*-machine/.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8'));
    } catch {
      return false;
    }
  };
  return readdirSync('/proc').map(Number).filter(isItsQemu).filter(isRunning);
}
