import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { project } from '../../support/cli.js';
import { OPT_IN } from '../fixtures.js';
import { CPU } from './emulated.js';

/** On a Gen 2, its CPUs 0-3 are 3, 4, 0 and 1. */
export const scenario = (name, events, cgroup = 'v1') =>
  `name: ${name}\ntopology: { cpus: 4, aarch32: 2-3, cmdline: ${OPT_IN}, cgroup: ${cgroup} }\nevents:\n` +
  events.map((event) => `  - ${event}\n`).join('');

/** It changes all that a scenario can. */
export const CHANGES = [
  'sysctl: { kernel.sched_rt_runtime_us: -1 }',
  'cpuset: { path: /a, cpus: 1-3 }',
  'spawn: app',
  'attach: { task: app, cpuset: /a }',
  'offline: 3',
  '{ execve: { task: app, bits: 32 }, expect: { affinity: { app: 2 } } }',
];

/** Events that give a test time to step in. */
export const idle = (count) => Array(count).fill('expect: { affinity: { app: 2 } }');

/** For a script on the device: waits until `CHANGES` have been made, and names the task. */
export const AWAIT_CHANGES = `until app=$(pidof asym32-agent32); do sleep 0.02; done;`;

/** Starts a run of one file. `finished` adds the report to what it printed. */
export function startRun(engine, text, flags = [], options = {}) {
  const place = project({ 'a.yaml': text });
  const running = place.start(['run', 'a.yaml', '-e', engine, '--report', 'a.json', ...flags], options);
  const finished = running.done.then((outcome) => ({ ...outcome, ...place.json('a.json') }));
  return { running, finished };
}

export const run = (...args) => startRun(...args).finished;

/** After a pulled cable, nothing tells the host when the device has finished. */
export async function expectRestored(device, before) {
  for (let tries = 0; tries < 240 && (await device.sh('pidof asym32-agent')) !== ''; tries++)
    await sleep(1000);
  expect(await device.state()).to.equal(before);
}

export const online = (cpu, value) => `echo ${value} >${CPU}/cpu${cpu}/online`;
