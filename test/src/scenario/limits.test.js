import { expect } from 'chai';
import { InvalidFilesError, loadScenarios, readScenarios } from 'asym32';
import { checkSize } from '#src/scenario/size-check.js';
import { LIMITS } from '#src/support/limits.js';
import { OVERSIZED } from '../../../bench/oversized.js';
import { project } from '../../support/cli.js';
import { scenarioYaml, TOPOLOGY } from '../../support/scenarios.js';

describe('limits', () => {
  const MESSAGES = {
    'file size': /limit of 64 MiB/,
    'scenario size': /limit of 8 MiB/,
    events: /:3:1: .*limit of 50000 events/,
    nesting: /:1:\d+: .*limit of 32 levels/,
    aliases: /limit of 500000 values/,
    CPUs: /CPU 4000000000 is outside/,
  };
  for (const [limit, text] of Object.entries(OVERSIZED)) {
    it(`refuses a file past the limit on ${limit}`, () => {
      expect(() => loadScenarios(project({ 'big.yaml': text() }).folder)).to.throw(
        InvalidFilesError,
        MESSAGES[limit],
      );
    });
  }

  it('stops reading a device that has no end', () => {
    expect(() => loadScenarios('/dev/zero')).to.throw(InvalidFilesError, /limit of 64 MiB/);
  });

  it('counts events before parsing, to the event, in YAML and in JSON', () => {
    const block = (count) =>
      scenarioYaml(Array(count).fill('online: 1\n    expect:\n      affinity:\n        app:\n          - 1'));
    const json = (count) =>
      JSON.stringify({ name: '[{', events: Array(count).fill({ spawn: '}', expect: { errno: 0 } }) });
    for (const text of [block, json]) {
      expect(() => checkSize(`${text(LIMITS.events)}\n---\n${text(1)}`)).not.to.throw();
      expect(() => checkSize(`${text(1)}\n---\n${text(LIMITS.events + 1)}`)).to.throw(/50000 events/);
    }
  });

  it('ends on text that would make a careless pattern backtrack', () => {
    const texts = [
      `name: x\n${TOPOLOGY}events:\n  ${'# '.repeat(LIMITS.events)}\n  spawn: app\n`,
      scenarioYaml([`expect: { sysfs: { online: "1${' '.repeat(1e6)}x" } }`]),
    ];
    expect(texts.map((text) => readScenarios(text, 'f').problems.map(({ message }) => message))).to.satisfy(
      ([[events], [mask]]) => /must be a list of events/.test(events) && /not a CPU mask/.test(mask),
    );
  });

  it('counts events that only aliases stand for', () => {
    const { problems } = readScenarios(
      `name: x\n${TOPOLOGY}events: [&e {}${',*e'.repeat(LIMITS.events)}]`,
      'f',
    );
    expect(problems.map(({ message }) => message)).to.match(/50000 events/);
  });

  it('limits live tasks, and not those that have exited', () => {
    const names = Array.from({ length: LIMITS.names + 1 }, (_, index) => `t${index}`);
    const problemsOf = (events) =>
      readScenarios(scenarioYaml(events), 'f').problems.map(({ message }) => message);
    expect(problemsOf(names.map((name) => `spawn: ${name}`))).to.deep.equal([
      'the scenario goes past the limit of 1024 live tasks',
    ]);
    expect(problemsOf(names.flatMap((name) => [`spawn: ${name}`, `exit: ${name}`]))).to.deep.equal([]);
  });
});
