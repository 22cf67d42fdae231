import { judgeRun } from '#runner/judge/judge.js';
import { scriptOf } from '#runner/generate/candidate.js';
import { isSkip } from '#src/engine/engine.js';
import { scenarioText } from '#src/scenario/write.js';

/** What a synchronous engine shows, up to a skip. */
export function observationsOf(engine, { topology, actions }) {
  const machine = engine.boot(topology);
  const observations = [];
  for (const action of isSkip(machine) ? [] : actions) {
    const saw = machine.apply(action);
    if (isSkip(saw)) break;
    observations.push(saw);
  }
  return observations;
}

export const judge = (engine, candidate, observations = observationsOf(engine, candidate)) =>
  judgeRun(candidate.topology, candidate.actions, { ...engine, observations });

/** The first violation in any of the candidates, with the scenario up to there. */
export function accusation(engineFor, candidates) {
  for (const [index, candidate] of candidates.entries()) {
    const judgements = judge(engineFor(index), candidate);
    const event = judgements.findIndex(({ violations }) => violations.length > 0);
    if (event < 0) continue;
    const name = `${index}: ${JSON.stringify(judgements[event].violations[0])}`;
    return scenarioText({
      name,
      ...scriptOf({ ...candidate, actions: candidate.actions.slice(0, event + 1) }),
    });
  }
  return undefined;
}
