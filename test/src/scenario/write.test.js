import { expect } from 'chai';
import fc from 'fast-check';
import { loadScenarios } from 'asym32';
import { EVERYTHING } from '#src/engine/capabilities.js';
import { scenarioText } from '#src/scenario/write.js';
import { validScenarios } from '../../support/scenarios.js';
import { randomScripts } from '../../support/random-scenarios.js';

function expectReadBack({ name, covers = [], topology, events }) {
  const written = { name, covers, topology, events };
  expect(validScenarios(scenarioText(written))[0]).to.deep.include(written);
}

describe('reading after writing', () => {
  it('gives back every scenario of the suite', () => loadScenarios().forEach(expectReadBack));

  it('gives back random scenarios, which are therefore valid', () => {
    for (const script of randomScripts(200, { seed: 7, engines: [EVERYTHING], minEvents: 15 }))
      expectReadBack({ name: 'random', ...script });
  });

  it('gives back any name', () => {
    const unit = fc.oneof(
      fc.constantFrom(...'-:#,{}[]&*!|>\'"%@ \n~<', 'null', '<<', '“'),
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    );
    const names = fc
      .string({ unit, maxLength: 5 })
      .map((text) => text.trim())
      .filter(Boolean);
    const property = fc.property(names, (name) => {
      const event = {
        action: { verb: 'spawn', task: name },
        expect: [{ path: ['bits', name], matcher: 64 }],
        assume: [],
      };
      expectReadBack({
        name,
        topology: { cpus: 1, aarch32: '', cmdline: '', cgroup: 'v2' },
        events: [event],
      });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
