import { expect } from 'chai';
import { engineSources } from '#runner/engines/engine-sources.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { explore } from '#runner/explore/explore.js';
import { kindFile } from '#runner/explore/kind-file.js';
import { withArena } from '#runner/explore/open-arena.js';
import { Dice } from '#runner/generate/dice.js';
import { violationIn } from '#runner/results/comparison.js';
import { MODELS, openModel } from '#runner/engines/models.js';
import { CLAUSES, editionsOf } from '#src/scenario/clauses.js';
import { validScenarios } from '../support/scenarios.js';
import { reference, referenceOf } from './fixtures.js';
import { CHOICES, secondEngine } from './second-engine/index.js';
import { WRONG_ENGINES } from './wrong-engines/index.js';

const clauseOf = ({ finding }) => violationIn(finding.disagreements).clause;

/** Holds an engine to the document, with no scenario to start from, until `isDone` or the runs are used up. */
async function exploreAlone(engine, runs, isDone = () => false) {
  const done = new AbortController();
  const onProgress = ({ kinds }) => isDone(kinds) && done.abort();
  return withArena(await engineSources([engine]), { signal: done.signal }, async (arena) => {
    const exploration = await explore(arena, { seed: 1, runs, seconds: Infinity, minEvents: 12, onProgress });
    expect(arena.breakdowns).to.deep.equal([]);
    return exploration;
  });
}

/** The engine fails the finding's file, and no engine that conforms does. */
async function expectFairFile(kind, engine) {
  const { text } = kindFile(kind);
  const [scenario] = validScenarios(text);
  const { status, crash } = await checkScenario(engine, scenario);
  expect(crash ? 'fail' : status, text).to.equal('fail');

  const [dice, { edition }] = [new Dice(1), engine];
  const choices = () =>
    Object.fromEntries(Object.entries(CHOICES).map(([name, all]) => [name, dice.pick(all)]));
  for (const sound of [
    referenceOf(edition),
    ...Array.from({ length: 12 }, () => secondEngine(choices(), { edition })),
  ])
    expect((await checkScenario(sound, scenario)).status, text).to.be.oneOf(['pass', 'skip']);
}

describe('exploring alone finds, on the right clause, an engine that is wrong on', () => {
  for (const [clause, engine] of Object.entries(WRONG_ENGINES)) {
    it(`${clause}: ${engine.name}`, async () => {
      const { kinds } = await exploreAlone(engine, 3000, (found) => found.map(clauseOf).includes(clause));
      expect(kinds.map(clauseOf)).to.include(clause);
      for (const kind of kinds) {
        expect(kind.unstable).to.equal(false);
        await expectFairFile(kind, engine);
      }
    });
  }
});

describe('exploring alone', () => {
  it('exercises every clause of reference, and finds no violation', async () => {
    const { kinds, tested } = await exploreAlone(reference, 1000);
    expect(kinds).to.deep.equal([]);
    const clauses = CLAUSES.map(({ id }) => id).filter((id) => editionsOf(id).includes(reference.edition));
    expect([...tested.keys()]).to.have.members(clauses);
  });

  it('writes files that a model of Linux fails, and that no engine which conforms does', async () => {
    const engine = openModel(MODELS.get('linux-6.12'), {});
    const { kinds } = await exploreAlone(engine, 150);
    expect(kinds.map(clauseOf)).to.include.members(['execve.narrow', 'execve.restore']);
    for (const kind of kinds) await expectFairFile(kind, engine);
  });
});
