import { expect } from 'chai';
import { readScenarios } from '#src/scenario/read.js';

export const TOPOLOGY = 'topology:\n  cpus: 4\n  aarch32: 2-3\n  cmdline: allow_mismatched_32bit_el0\n';

/** A scenario on four CPUs, of which 2-3 are capable. Its events start on line 7. */
export function scenarioYaml(events, name = 'sample') {
  return `name: ${name}\n${TOPOLOGY}events:\n${events.map((event) => `  - ${event}\n`).join('')}`;
}

/** Expects `cpus` after a 32-bit execve: it passes with 2-3. */
export function narrowing(name, cpus = '2-3') {
  return scenarioYaml(
    ['spawn: app', `execve: { task: app, bits: 32 }\n    expect: { affinity: { app: ${cpus} } }`],
    name,
  );
}

export function validScenarios(text) {
  const { scenarios, problems } = readScenarios(text, 'sample.yaml');
  expect(problems).to.deep.equal([]);
  return scenarios;
}

/** What the scenarios of a text mean, wherever they stand in it. */
export function meaningOf(text) {
  return validScenarios(text).map((scenario) => ({ ...scenario, origin: undefined }));
}

/** Every engine skips it, since its assumption never holds. */
export function neverAssumed(name) {
  return scenarioYaml(['spawn: app\n    assume: { bits: { app: 32 } }\n    expect: { errno: 0 }'], name);
}

/** A module that is `reference`, but for a change to what it `saw` after an `action`. */
export function tampered(change, members = '') {
  return `import { modelEngine, referencePolicy } from 'asym32';
    export default { name: 'tampered', boot(topology) {
      const machine = modelEngine(referencePolicy).boot(topology);
      return { apply(action) { const saw = machine.apply(action); ${change}; return saw; } };
    }, ${members} };`;
}
