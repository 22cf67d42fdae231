import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { isRunning, project, until } from '../support/cli.js';
import { scenarioYaml } from '../support/scenarios.js';

const faulty = (fault) =>
  `faulty=exec:exec node '${packagePath('test', 'data', 'engines', 'faulty.mjs')}' ${fault}`;
const spawning = (...tasks) =>
  tasks
    .map((task, index) => scenarioYaml([`spawn: ${task}\n    expect: { errno: 0 }`], `s${index}`))
    .join('---\n');
const moduleThat = (act) =>
  `export default { name: 'm', capabilities: { observes: [] }, boot: () => ({ apply({ task }) { if (task === 'boom') { console.log('my last words'); ${act} } return { errno: 0 }; } }) };`;
const timesIn = (text, part) => text.split(part).length - 1;
const pidsOf = (place) => place.read('pids').trim().split('\n');

async function runOn(engine, { tasks = ['fine', 'boom', 'fine'], files, timeout = 60 } = {}) {
  const place = project({ 's.yaml': spawning(...tasks), ...files }).withPackage();
  const outcome = await place.asym32(
    'run',
    's.yaml',
    '-e',
    engine,
    '--timeout',
    String(timeout),
    '--report',
    'r.json',
    '--report',
    'r.xml',
  );
  const report = place.json('r.json');
  expect(outcome.code, outcome.output).to.equal(3);
  expect(place.read('r.xml')).to.include('<error');
  return { ...outcome, place, report, statuses: report.results.map(({ status }) => status) };
}

function expectOneError({ report, statuses, stdout }, cause) {
  expect(statuses).to.deep.equal(['pass', 'error', 'pass']);
  expect(report.results[1].message).to.match(cause);
  expect(timesIn(stdout, 'engine error')).to.equal(1);
  expect(stdout).to.include('my last words');
}

describe('a broken engine', () => {
  const PROGRAMS = {
    crash: /exited with code 7/,
    killed: /killed by SIGKILL/,
    'half-line': /in the middle of the line `\{"id":`/,
    log: /`debug: starting boom` is not JSON; logs belong on standard error/,
    'flood-lines': /`y` is not JSON/,
    'flood-bytes': /longer than the limit of 16 MiB/,
    'wrong-id': /answered with id 6 to the request with id 5/,
    'no-outcome': /one of result, skip and error/,
    error: /the simulator is on fire/,
    'numeric-errno': /`errno`.*a name such as "EINVAL", not `22`/,
    'left-out': /lacks `affinity`/,
    'word-mask': /`affinity.boom`.*CPU list.*banana/,
    'backward-mask': /`affinity.boom`.*CPU list.*3-1/,
    'huge-mask': /`affinity.boom`.*CPU list.*0-4000000000/,
    'foreign-mask': /has CPU 7, on a machine of 4/,
    'number-mask': /`affinity.boom`.*CPU list.*15/,
    mute: /closed its standard output/,
  };
  for (const [fault, cause] of Object.entries(PROGRAMS)) {
    it(`program (${fault}) gets one message, and is restarted`, async () =>
      expectOneError(await runOn(faulty(fault)), cause));
  }

  const MODULES = {
    throws: ['throw new Error("no idea")', /threw an error: no idea/],
    exits: ['process.exit(0)', /exited with code 0/],
    'answers nothing': ['return undefined', /observation must be an object/],
    'loops for ever': [
      'for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);',
      /timed out/,
      8,
    ],
  };
  for (const [name, [act, cause, timeout]] of Object.entries(MODULES)) {
    it(`module that ${name} gets one message, and is restarted`, async () => {
      expectOneError(await runOn('./m.mjs', { files: { 'm.mjs': moduleThat(act) }, timeout }), cause);
    });
  }

  it('is ended with its children when it hangs, though it ignores SIGTERM', async () => {
    const outcome = await runOn(faulty('hang'), { timeout: 5 });
    expectOneError(outcome, /timed out: no answer within 5 s/);
    expect(pidsOf(outcome.place)).to.have.length(3);
    await until(() => !pidsOf(outcome.place).some(isRunning));
  });

  it('is ended with its children when the runner gets SIGKILL', async () => {
    const place = project({ 's.yaml': spawning('boom') });
    const running = place.start(['run', 's.yaml', '-e', faulty('hang')]);
    await until(() => existsSync(place.path('pids')) && pidsOf(place).length === 3);
    running.child.kill('SIGKILL');
    await until(() => !pidsOf(place).some(isRunning));
  });

  const CANNOT_START = {
    'a missing program': ['exec:no-such-program', /code 127[^]*not found/],
    'a silent program': [
      'exec:echo waiting >&2; sleep 600',
      /no handshake within 1 s[^]*waiting/,
      undefined,
      1,
    ],
    'a later protocol': [faulty('future'), /`protocol`.*must be 1/],
    'a missing module': ['./none.mjs', /no file .\/none.mjs/],
    'a module that does not parse': ['./m.mjs', /could not be loaded/, 'export default {'],
    'a module with no engine': ['./m.mjs', /default export must be an engine/, 'export const x = 1;'],
    'half a policy': ['./m.mjs', /lacks execve64, request/, 'export default { name: "p", execve32() {} };'],
    'a misspelt capability': [
      './m.mjs',
      /capabilities.verbs.0.*spwan/,
      'export default { name: "e", capabilities: { verbs: ["spwan"] }, boot() {} };',
    ],
  };
  for (const [name, [engine, cause, module = '', timeout]] of Object.entries(CANNOT_START)) {
    it(`that is ${name} is reported once`, async () => {
      const { stdout, statuses } = await runOn(engine, { files: { 'm.mjs': module }, timeout });
      expect([timesIn(stdout, 'could not start'), statuses]).to.deep.equal([1, []]);
      expect(stdout).to.match(cause);
    });
  }

  it('is given up on after three errors in a row, and not after three apart', async () => {
    const tasks = ['boom', 'boom', 'fine', 'boom', 'boom', 'boom', 'fine'];
    const { statuses, report, place } = await runOn(faulty('crash'), { tasks });
    expect(statuses).to.deep.equal(['error', 'error', 'pass', 'error', 'error', 'error']);
    expect(report.engines[0].error.message).to.match(/gave up after 3/);
    expect(place.read('starts')).to.equal('xxxxx');
  });

  for (const [signal, exitCode] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ]) {
    it(`leaves its finished results in the reports, and no process, on ${signal}`, async () => {
      const place = project({ 's.yaml': spawning('fine', 'fine', 'boom', 'fine') });
      const running = place.start(['run', 's.yaml', '-e', faulty('hang'), '--report', 'r.json']);
      await until(() => existsSync(place.path('pids')));
      running.child.kill(signal);
      expect((await running.done).code).to.equal(exitCode);
      expect(place.json('r.json').stopped).to.equal('interrupt');
      expect(place.json('r.json').results.map(({ status }) => status)).to.deep.equal(['pass', 'pass']);
      await until(() => !pidsOf(place).some(isRunning));
    });
  }
});
