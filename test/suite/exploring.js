import { expect } from 'chai';
import { engineSources } from '#runner/engines/engine-sources.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { explore } from '#runner/explore/explore.js';
import { kindFile } from '#runner/explore/kind-file.js';
import { withArena } from '#runner/explore/open-arena.js';
import { Dice } from '#runner/generate/dice.js';
import { validScenarios } from '../support/scenarios.js';
import { referenceOf } from './fixtures.js';
import { CHOICES, secondEngine } from './second-engine/index.js';

/** Holds an engine to the document until `isDone`, or until the runs are used up. */
export async function exploreAlone(engine, { runs, seeds, isDone = () => false }) {
  const done = new AbortController();
  const onProgress = ({ kinds }) => isDone(kinds) && done.abort();
  return withArena(await engineSources([engine]), { signal: done.signal }, async (arena) => {
    const exploration = await explore(arena, {
      seed: 1,
      runs,
      seconds: Infinity,
      minEvents: 12,
      seeds,
      onProgress,
    });
    expect(arena.breakdowns).to.deep.equal([]);
    return exploration;
  });
}

/** The engine fails the file of each kind, and no engine that conforms does. */
export async function expectFairFiles(kinds, engine) {
  const [dice, { edition }] = [new Dice(1), engine];
  const choices = () =>
    Object.fromEntries(Object.entries(CHOICES).map(([name, all]) => [name, dice.pick(all)]));
  const sound = [
    referenceOf(edition),
    ...Array.from({ length: 12 }, () => secondEngine(choices(), { edition })),
  ];
  for (const kind of kinds) {
    const { text } = kindFile(kind);
    const [scenario] = validScenarios(text);
    const { status, crash } = await checkScenario(engine, scenario);
    expect([kind.unstable, crash ? 'fail' : status], text).to.deep.equal([false, 'fail']);
    for (const other of sound)
      expect((await checkScenario(other, scenario)).status, text).to.be.oneOf(['pass', 'skip']);
  }
}
