import { expect } from 'chai';
import { candidateOf } from '#runner/generate/candidate.js';
import { expectFairFiles, exploreAlone } from './exploring.js';
import { suite } from './fixtures.js';
import { PLANTED_FAULTS } from './planted-faults.js';
import { secondEngine } from './second-engine/index.js';

describe('exploring finds, in the second engine, that', () => {
  const seeds = suite.map(candidateOf);
  for (const [name, faults] of Object.entries(PLANTED_FAULTS)) {
    it(name, async () => {
      const engine = secondEngine({}, { faults });
      const { kinds } = await exploreAlone(engine, { runs: 5000, seeds, isDone: ({ length }) => length > 0 });
      expect(kinds).not.to.be.empty;
      await expectFairFiles(kinds, engine);
    });
  }
});
