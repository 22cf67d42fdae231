import { expect } from 'chai';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { EDITIONS } from '#src/scenario/editions.js';
import { suite, suiteOf, titleOf } from './fixtures.js';
import { CHOICES, secondEngine } from './second-engine/index.js';

const COMBINATIONS = 24;

/** The scenarios that the engine does not pass, by status. */
async function notPassed(engine) {
  const found = { skip: [], fail: [], error: [] };
  for (const scenario of suiteOf(engine.edition)) {
    const { status, message } = await checkScenario(engine, scenario);
    found[status]?.push(`${titleOf(scenario)}: ${message}`);
  }
  return found;
}

async function expectNoAccusation(choices, edition) {
  const { skip, fail, error } = await notPassed(secondEngine(choices, { edition }));
  expect([...fail, ...error], JSON.stringify(choices)).to.deep.equal([]);
  // A suite that skipped everything would accuse no one either.
  expect(skip.length, JSON.stringify(choices)).to.be.below(suiteOf(edition).length / 8);
}

function* randomChoices() {
  let state = 1;
  const pick = (values) => values[(state = (state * 48_271) % 2_147_483_647) % values.length];
  for (;;) yield Object.fromEntries(Object.entries(CHOICES).map(([name, values]) => [name, pick(values)]));
}

describe('the suite never fails an engine that conforms', () => {
  for (const edition of EDITIONS)
    it(`with the default choices, in edition ${edition}`, async () => {
      const { fail, error } = await notPassed(secondEngine({}, { edition }));
      expect([...fail, ...error]).to.deep.equal([]);
    });

  for (const [name, [, ...others]] of Object.entries(CHOICES))
    it(`whatever it chooses for ${name}`, async () => {
      expect(others).not.to.be.empty;
      for (const value of others) await expectNoAccusation({ [name]: value }, EDITIONS.at(-1));
    });

  it('in random combinations of choices', async () => {
    const source = randomChoices();
    for (let count = 0; count < COMBINATIONS; count++)
      await expectNoAccusation(source.next().value, EDITIONS[count % EDITIONS.length]);
  });
});

describe('a scenario that leaves a choice open still catches its fault', () => {
  const cases = [
    {
      name: 'a 32-bit task is not admitted to the default root domain',
      choices: { admissionErrno: 'EBUSY' },
      faults: {
        deadline: (Deadline) =>
          class extends Deadline {
            isClosedTo32Bit = () => false;
          },
      },
    },
    {
      name: 'without the opt-in a mismatched machine runs no 32-bit program',
      choices: { personalityErrno: 'EPERM' },
      faults: {
        tasks: (Tasks) =>
          class extends Tasks {
            personality = () => 0;
          },
      },
    },
    {
      name: 'a 32-bit task is moved while a partition holds every capable CPU',
      choices: { attachWithoutCapableCpu: 'EINVAL' },
      faults: {
        placement: (Placement) =>
          class extends Placement {
            escape = (task) => (task.mask = task.cpuset.effective);
          },
      },
    },
    {
      name: 'a write to a cpuset reaches 32-bit and 64-bit tasks alike, and holds as written',
      choices: { maskAfterCpusetChange: 'the old mask within it' },
      faults: {
        placement: (Placement) =>
          class extends Placement {
            preferred = (task) => (task.bits === 32 ? task.mask : super.preferred(task));
          },
      },
    },
    {
      name: 'an ordinary task is narrowed although a capable CPU goes offline meanwhile',
      choices: { rootTasksOnHotplug: 'follow the cpuset' },
      faults: {
        affinity: (Affinity) =>
          class extends Affinity {
            narrow = (task) => (task.mask = this.walk(task));
          },
      },
    },
    {
      name: 'out of memory, the mask lacks a capable CPU that was not yet detected',
      choices: { rootTasksOnHotplug: 'follow the cpuset' },
      faults: {
        affinity: (Affinity) =>
          class extends Affinity {
            everyKnownCpu = () => this.cpus.capable;
          },
      },
    },
  ];

  for (const { name, choices, faults } of cases)
    it(name, async () => {
      const scenario = suite.find((candidate) => candidate.name === name);
      const engines = [secondEngine(), secondEngine(choices), secondEngine({}, { faults })];
      const statuses = [];
      for (const engine of engines) statuses.push((await checkScenario(engine, scenario)).status);
      expect(statuses).to.deep.equal(['pass', 'skip', 'fail']);
    });
});
