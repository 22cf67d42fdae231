import { expect } from 'chai';
import { MODELS, openModel } from '#runner/engines/models.js';
import { violationIn } from '#runner/results/comparison.js';
import { CLAUSES, editionsOf } from '#src/scenario/clauses.js';
import { expectFairFiles, exploreAlone } from './exploring.js';
import { reference } from './fixtures.js';
import { WRONG_ENGINES } from './wrong-engines/index.js';

const clausesOf = (kinds) => kinds.map(({ finding }) => violationIn(finding.disagreements).clause);

describe('exploring with no scenario to start from finds, on the right clause, an engine that is wrong on', () => {
  for (const [clause, engine] of Object.entries(WRONG_ENGINES)) {
    it(`${clause}: ${engine.name}`, async () => {
      const { kinds } = await exploreAlone(engine, {
        runs: 3000,
        isDone: (found) => clausesOf(found).includes(clause),
      });
      expect(clausesOf(kinds)).to.include(clause);
      await expectFairFiles(kinds, engine);
    });
  }
});

describe('exploring', () => {
  it('exercises every clause of reference, and finds no violation', async () => {
    const { kinds, tested } = await exploreAlone(reference, { runs: 1000 });
    expect(kinds).to.deep.equal([]);
    const clauses = CLAUSES.map(({ id }) => id).filter((id) => editionsOf(id).includes(reference.edition));
    expect([...tested.keys()]).to.have.members(clauses);
  });

  it('writes files that a model of Linux fails, and that no engine which conforms does', async () => {
    const engine = openModel(MODELS.get('linux-6.12'), {});
    const { kinds } = await exploreAlone(engine, { runs: 150 });
    expect(clausesOf(kinds)).to.include.members(['execve.narrow', 'execve.restore']);
    await expectFairFiles(kinds, engine);
  });
});
