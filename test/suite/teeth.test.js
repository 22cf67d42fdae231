import { expect } from 'chai';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { CLAUSES } from '#src/scenario/clauses.js';
import { suiteOf } from './fixtures.js';
import { WRONG_ENGINES } from './wrong-engines/index.js';

describe('the suite catches an engine that is wrong on one clause', () => {
  it('has such an engine for every clause', () => {
    expect(WRONG_ENGINES).to.have.all.keys(CLAUSES.map(({ id }) => id));
  });

  for (const [clause, engine] of Object.entries(WRONG_ENGINES)) {
    it(`${clause}: ${engine.name}`, async () => {
      const suite = suiteOf(engine.edition);
      const verdicts = [];
      for (const scenario of suite) verdicts.push({ scenario, ...(await checkScenario(engine, scenario)) });

      // An invariant would catch some of these engines in any scenario, so it does not count.
      const catches = verdicts.filter(
        ({ scenario, mismatches = [] }) =>
          scenario.covers.includes(clause) && mismatches.some(({ kind }) => kind === 'expect'),
      );
      expect(catches).not.to.be.empty;

      // An engine that is broken all over would prove nothing about this clause.
      const having = (status) => verdicts.filter((verdict) => verdict.status === status);
      expect(having('error').map(({ message }) => message)).to.deep.equal([]);
      expect(having('pass').length).to.be.above(suite.length * 0.75);
    });
  }
});
