import { expect } from 'chai';
import { applyEvents } from '#runner/execute/apply-events.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { machineOf } from '#runner/execute/playing-order.js';
import { scriptOf } from '#runner/generate/candidate.js';
import { Generator } from '#runner/generate/generator.js';
import { modelEngine, readScenarios, referencePolicy } from '#runner/index.js';
import { judgeRun } from '#runner/judge/judge.js';
import { varied, VARIATION_NAMES } from '#runner/vary/variations.js';
import { pathsUnder, valueAt } from '#src/scenario/observed-values.js';
import { scenarioText } from '#src/scenario/write.js';
import { suiteOf, titleOf } from '../../suite/fixtures.js';
import { CHOICES, secondEngine } from '../../suite/second-engine/index.js';

const reference = modelEngine(referencePolicy);
const small = suiteOf(reference.edition).filter(({ topology }) => topology.cpus <= 64);
const ALONE = VARIATION_NAMES.map((name) => [name]);

const variedBy = (sets) =>
  small.flatMap((scenario) => sets.flatMap((names) => varied(scenario, names) ?? []));
const [alone, shared] = [variedBy(ALONE), variedBy([VARIATION_NAMES])];

async function withStatus(statuses, engine, scenarios) {
  const found = [];
  for (const scenario of scenarios) {
    const { status, message } = await checkScenario(engine, scenario);
    if (statuses.includes(status)) found.push(`${titleOf(scenario)}, ${scenario.variation}: ${message}`);
  }
  return found;
}

function* randomChoices() {
  let state = 7;
  const pick = (values) => values[(state = (state * 48_271) % 2_147_483_647) % values.length];
  for (;;) yield Object.fromEntries(Object.entries(CHOICES).map(([name, values]) => [name, pick(values)]));
}

describe('variations of the shipped suite', () => {
  it('pass on reference, with no assumption unmet', async () => {
    expect(await withStatus(['fail', 'error', 'skip'], reference, [...alone, ...shared])).to.deep.equal([]);
  });

  it('each apply to many scenarios', () => {
    for (const name of VARIATION_NAMES)
      expect(alone.filter(({ variation }) => variation === name).length, name).to.be.above(
        name === 'siblings' ? 10 : 30,
      );
  });

  it('are scenarios that the reader accepts', () => {
    for (const scenario of shared.filter((_, index) => index % 5 === 0))
      expect(readScenarios(scenarioText(scenario), 'varied.yaml').problems, titleOf(scenario)).to.deep.equal(
        [],
      );
  });

  it('need at most three machines more, since each costs a real kernel a boot', () => {
    const machines = (scenarios) => new Set(scenarios.map(({ topology }) => machineOf(topology))).size;
    expect(machines([...small, ...alone]) - machines(small)).to.be.within(1, 3);
  });

  it('give traces on reference that the judge accepts', async () => {
    for (const scenario of [...alone, ...shared]) {
      const { observations } = await applyEvents(reference, scenario);
      const actions = scenario.events.map(({ action }) => action);
      const { edition, capabilities } = reference;
      const judgements = judgeRun(scenario.topology, actions, { observations, edition, capabilities });
      const violations = judgements.flatMap((judgement) => judgement.violations);
      expect(violations, `${titleOf(scenario)}, ${scenario.variation}`).to.deep.equal([]);
    }
  });

  // A shared play has all that its variations add. `ASYM32_THOROUGH=1` plays each alone as well.
  const played = process.env.ASYM32_THOROUGH ? [...alone, ...shared] : shared;
  for (const [name, [, ...others]] of Object.entries(CHOICES))
    it(`never fail an engine that conforms, whatever it chooses for ${name}`, async () => {
      for (const value of others)
        expect(await withStatus(['fail', 'error'], secondEngine({ [name]: value }), played)).to.deep.equal(
          [],
        );
    });

  const choices = randomChoices();
  for (let count = 1; count <= 6; count++)
    it(`never fail an engine with random choices (${count})`, async () => {
      const engine = secondEngine(choices.next().value);
      expect(await withStatus(['fail', 'error'], engine, [...alone, ...shared])).to.deep.equal([]);
    });
});

describe('variations of random scenarios', () => {
  const RECORDED = ['errno', 'affinity', 'bits', 'policy', 'attached', 'sysfs', 'cpusets', 'exit_reason'];

  /** Expects all that the engine showed. */
  async function recorded(engine, { topology, actions }) {
    const { observations } = await applyEvents(engine, scriptOf({ topology, actions }));
    const events = observations.map((saw, index) => ({
      action: actions[index],
      assume: [],
      expect: RECORDED.flatMap((key) => pathsUnder(saw, key)).map((path) => ({
        path,
        matcher: valueAt(saw, path),
      })),
    }));
    return { ...small[0], topology, events };
  }

  it('change nothing that an engine shows, whatever it chooses', async () => {
    const engines = [secondEngine().capabilities];
    const generator = new Generator({ seed: 1, engines, minEvents: 8, fewTopologies: true });
    const choices = randomChoices();
    for (let count = 0; count < 200; count++) {
      const engine = secondEngine(choices.next().value);
      const { topology, actions } = generator.next();
      const scenario = await recorded(engine, { topology, actions: actions.slice(0, 6 + (count % 17)) });
      const all = [...ALONE, VARIATION_NAMES].flatMap((names) => varied(scenario, names) ?? []);
      expect(await withStatus(['fail', 'error'], engine, all), scenarioText(scenario)).to.deep.equal([]);
    }
  });
});
