import { expect } from 'chai';
import { engineSources } from '#runner/engines/engine-sources.js';
import { withPools } from '#runner/execute/engine-pool.js';
import { Duel } from '#runner/explore/duel.js';
import { explore } from '#runner/explore/explore.js';
import { generateScripts } from '#runner/explore/generate.js';
import { EVERYTHING } from '#src/engine/capabilities.js';
import { VERB_NAMES } from '#src/scenario/verbs.js';
import { referenceOf } from './fixtures.js';
import { WRONG_ENGINES } from './wrong-engines/index.js';

/** Explores until there is a difference, or the runs are used up. */
async function exploreAgainst(engine) {
  const found = new AbortController();
  const onProgress = ({ kinds }) => kinds.length > 0 && found.abort();
  return withPools(
    await engineSources([referenceOf(engine.edition), engine]),
    { signal: found.signal },
    async (pair) => {
      const duel = new Duel(pair);
      const exploration = await explore(duel, {
        seed: 1,
        runs: 5000,
        seconds: Infinity,
        minEvents: 12,
        onProgress,
      });
      return { ...exploration, breakdowns: duel.breakdowns };
    },
  );
}

describe('the random scenarios', () => {
  it('use every verb', () => {
    const scripts = generateScripts({ seed: 1, engines: [EVERYTHING], minEvents: 12, fewTopologies: false });
    const events = Array.from({ length: 200 }, () => scripts.next().value.events).flat();
    expect([...new Set(events.map(({ action }) => action.verb))]).to.have.members([...VERB_NAMES]);
  });
});

describe('exploring, with no hints, tells the reference from an engine that is wrong on one clause', () => {
  for (const [clause, engine] of Object.entries(WRONG_ENGINES)) {
    it(`${clause}: ${engine.name}`, async () => {
      const { kinds, breakdowns } = await exploreAgainst(engine);
      expect(breakdowns).to.deep.equal([]);
      expect(kinds).to.have.length(1);
      expect(kinds[0].unstable).to.equal(false);
    });
  }
});
