// Scenarios to measure with: those of `explore`, each event expecting what `reference` sees.
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scriptOf } from '#runner/generate/candidate.js';
import { Generator } from '#runner/generate/generator.js';
import { modelEngine } from '#src/model/model-engine.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { OPT_IN } from '#src/scenario/topology.js';
import { scenarioText } from '#src/scenario/write.js';
import { LIMITS } from '#src/support/limits.js';

const SCENARIOS_IN_A_FILE = 10;

/** @type {(script: import('#runner/execute/apply-events.js').Script, name: string) => string} */
function recorded({ topology, events }, name) {
  const machine = modelEngine(referencePolicy).boot(topology);
  const expecting = events.map(({ action }) => {
    const { errno, splat, affinity } = machine.apply(action);
    const expect = Object.entries(affinity).map(([task, matcher]) => ({ path: ['affinity', task], matcher }));
    if (errno !== 0) expect.unshift({ path: ['errno'], matcher: errno });
    if (splat) expect.push({ path: ['splat'], matcher: true });
    return { action, expect, assume: [] };
  });
  return scenarioText({ name, topology, events: expecting });
}

/**
 * One scenario on the largest machine, whose events each observe the most tasks that it may have.
 * @type {(file: string, events: number) => string}
 */
export function writeCrowded(file, events) {
  const lines = Array.from({ length: events }, (_, index) =>
    index < LIMITS.names
      ? `  - spawn: t${index}`
      : `  - sched_setaffinity: { task: t${index % LIMITS.names}, cpus: ${index % 4000}-4095 }`,
  );
  const head =
    'name: crowded\ntopology: { cpus: 4096, aarch32: 2048-4095, cmdline: allow_mismatched_32bit_el0 }\nevents:';
  writeFileSync(file, [head, ...lines, '    expect: { errno: 0 }\n'].join('\n'));
  return file;
}

/**
 * One scenario in which eight tasks go round the same story, so that every event costs as much as the last.
 * @type {(file: string, events: number) => string}
 */
export function writeLong(file, events) {
  const tasks = Array.from({ length: 8 }, (_, index) => `t${index}`);
  const start = [
    { verb: 'cpuset', path: '/a', cpus: '1-5' },
    ...tasks.map((task) => ({ verb: 'spawn', task })),
  ];
  const round = tasks.flatMap((task, cpu) => [
    { verb: 'sched_setaffinity', task, cpus: `${cpu}-7` },
    { verb: 'execve', task, bits: 32 },
    { verb: 'attach', task, cpuset: '/a' },
    { verb: 'offline', cpu: 5 },
    { verb: 'execve', task, bits: 64 },
    { verb: 'online', cpu: 5 },
    { verb: 'attach', task, cpuset: '/' },
  ]);
  const actions = Array.from({ length: events }, (_, index) => start[index] ?? round[index % round.length]);
  const topology = { cpus: 8, aarch32: '4-6', cmdline: OPT_IN, cgroup: 'v2' };
  writeFileSync(file, recorded(scriptOf({ topology, actions }), 'long'));
  return file;
}

/**
 * Copies the files of a folder in turn until there are that many.
 * @type {(folder: string, source: string, files: number) => string}
 */
export function writeCopies(folder, source, files) {
  mkdirSync(folder, { recursive: true });
  const names = readdirSync(source).sort();
  for (let index = 0; index < files; index++)
    copyFileSync(join(source, names[index % names.length]), join(folder, `${index}.yaml`));
  return folder;
}

/** @type {(folder: string, size: { scenarios: number, events: number }) => string} */
export function writeWorkload(folder, { scenarios, events }) {
  mkdirSync(folder, { recursive: true });
  const generator = new Generator({ seed: 1, engines: [{}], minEvents: events, fewTopologies: true });
  for (let first = 0; first < scenarios; first += SCENARIOS_IN_A_FILE) {
    const texts = Array.from({ length: Math.min(SCENARIOS_IN_A_FILE, scenarios - first) }, (_, index) => {
      const script = scriptOf(generator.next());
      return recorded({ ...script, events: script.events.slice(0, events) }, `scenario ${first + index}`);
    });
    writeFileSync(join(folder, `${first}.yaml`), texts.join('---\n'));
  }
  return folder;
}
