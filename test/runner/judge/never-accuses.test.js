import { expect } from 'chai';
import { candidateOf } from '#runner/generate/candidate.js';
import { Dice } from '#runner/generate/dice.js';
import { EDITIONS } from '#src/scenario/editions.js';
import { OBSERVABLES } from '#src/scenario/observation.js';
import { reference, referenceOf, suite } from '../../suite/fixtures.js';
import { CHOICES, secondEngine } from '../../suite/second-engine/index.js';
import { randomCandidates } from '../../support/random-scenarios.js';
import { accusation } from './runs.js';

/** `ASYM32_TEST_EFFORT=50` gives every choice 2,000 scenarios of its own. */
const EFFORT = Number(process.env.ASYM32_TEST_EFFORT ?? 1);

const seeds = suite.map(candidateOf);
const candidatesFor = ({ capabilities, edition }, count, seed) =>
  randomCandidates(count * EFFORT, { seed, seeds, engines: [capabilities], editions: [edition] });

describe('the judge finds no violation', function () {
  this.timeout(this.timeout() * EFFORT);

  for (const [seed, edition] of EDITIONS.entries()) {
    it(`in the traces of reference, edition ${edition}`, () => {
      const engine = referenceOf(edition);
      expect(accusation(() => engine, [...seeds, ...candidatesFor(engine, 400, seed)])).to.equal(undefined);
    });

    it(`in an engine of edition ${edition} that makes every open choice at random`, () => {
      const dice = new Dice(seed);
      const choices = () =>
        Object.fromEntries(Object.entries(CHOICES).map(([name, all]) => [name, dice.pick(all)]));
      const candidates = [...seeds, ...candidatesFor(secondEngine({}, { edition }), 700, 10 + seed)];
      expect(accusation(() => secondEngine(choices(), { edition }), candidates)).to.equal(undefined);
    });
  }

  let shared;
  for (const [name, [, ...others]] of Object.entries(CHOICES)) {
    it(`in an engine that chooses otherwise on ${name} alone`, () => {
      shared ??= candidatesFor(secondEngine(), 40, 20);
      for (const value of others) {
        const engine = secondEngine({ [name]: value });
        expect(
          accusation(() => engine, shared),
          value,
        ).to.equal(undefined);
      }
    });
  }

  it('in an engine that observes only some things', () => {
    const dice = new Dice(30);
    const partial = () => ({
      ...reference,
      capabilities: { observes: OBSERVABLES.filter(() => dice.chance(0.6)) },
    });
    expect(accusation(partial, [...seeds, ...candidatesFor(reference, 600, 30)])).to.equal(undefined);
  });
});
