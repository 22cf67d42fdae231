import { expect } from 'chai';
import { scriptOf } from '#runner/generate/candidate.js';
import { Generator } from '#runner/generate/generator.js';
import { EVERYTHING } from '#src/engine/capabilities.js';
import { loadScenarios } from '#src/scenario/load.js';
import { scenarioText } from '#src/scenario/write.js';
import { validScenarios } from '../../support/scenarios.js';

export const candidateOf = ({ topology, events }) => ({
  topology,
  actions: events.map(({ action }) => action),
});

export const seeds = loadScenarios().map(candidateOf);

/** Keeps the first half of every tenth, as an explorer would keep some. */
export function generate(count, options = {}) {
  const defaults = { seed: 1, engines: [EVERYTHING], editions: ['7.0'], minEvents: 12, fewTopologies: false };
  const generator = new Generator({ ...defaults, seeds, ...options });
  return Array.from({ length: count }, (_, index) => {
    const { topology, actions } = generator.next();
    if (index % 10 === 0) generator.keep({ topology, actions: actions.slice(0, actions.length / 2 + 1) });
    return { topology, actions };
  });
}

export function expectReadBack(candidate) {
  const [scenario] = validScenarios(scenarioText({ name: 'random', ...scriptOf(candidate) }));
  expect(JSON.stringify(candidateOf(scenario).actions)).to.equal(JSON.stringify(candidate.actions));
  expect(scenario.topology).to.deep.equal(candidate.topology);
}
