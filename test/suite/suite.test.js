import { expect } from 'chai';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { CLAUSES } from '#src/scenario/clauses.js';
import { EDITIONS } from '#src/scenario/editions.js';
import { acceptance, referenceOf, suite, suiteOf, titleOf } from './fixtures.js';

const usesVerb = (scenario, ...verbs) => scenario.events.some(({ action }) => verbs.includes(action.verb));
const usesArgument = (scenario, test) => scenario.events.some(({ action }) => test(action));

/** The tags that follow from what a scenario does. */
const DERIVED_TAGS = {
  cpuset: (scenario) => usesVerb(scenario, 'cpuset'),
  hotplug: (scenario) =>
    usesVerb(scenario, 'offline', 'online', 'suspend') || usesArgument(scenario, ({ during }) => during),
  deadline: (scenario) => usesArgument(scenario, ({ policy }) => policy === 'SCHED_DEADLINE'),
  injection: (scenario) => usesArgument(scenario, ({ fault, during }) => fault || during),
  large: ({ topology }) => topology.cpus > 8,
  android: ({ origin }) => origin.file.includes('/socs/'),
};

/** Lists the scenarios that have the same key as an earlier one. */
function repeats(keyOf) {
  const keys = suite.map((scenario) => JSON.stringify(keyOf(scenario)));
  return suite.filter((_, index) => keys.indexOf(keys[index]) < index).map(titleOf);
}

describe('the shipped suite', () => {
  for (const edition of EDITIONS)
    it(`passes on the reference engine of ${edition}, with nothing skipped`, async () => {
      const others = [];
      for (const scenario of suiteOf(edition)) {
        const { status, message } = await checkScenario(referenceOf(edition), scenario);
        if (status !== 'pass') others.push(`${titleOf(scenario)}: ${status}: ${message}`);
      }
      expect(others).to.deep.equal([]);
    });

  it('has at least 100 scenarios', () => {
    expect(new Set(suite.map(({ name }) => name)).size).to.be.at.least(100);
  });

  it('gives no name twice', () => {
    const places = new Set(suite.map(({ origin }) => `${origin.file}:${origin.line}`));
    expect(new Set(suite.map(({ name }) => name)).size).to.equal(places.size);
  });

  it('plays no sequence of events twice on one machine', () => {
    expect(repeats(({ topology, events }) => [topology, events.map(({ action }) => action)])).to.deep.equal(
      [],
    );
  });

  it('holds every acceptance scenario, with the same events and expectations', () => {
    const essence = ({ name, covers, topology, events }) => ({
      name,
      covers,
      topology,
      events: events.map(({ action, expect }) => ({ action, expect })),
    });
    expect(acceptance).to.have.length(39);
    expect(suite.map(essence)).to.deep.include.members(acceptance.map(essence));
  });

  it('covers every clause with more than one scenario', () => {
    const namesCovering = (id) => suite.filter(({ covers }) => covers.includes(id)).map(({ name }) => name);
    const thin = CLAUSES.filter(({ id }) => new Set(namesCovering(id)).size < 2);
    expect(thin).to.deep.equal([]);
  });

  it('has no scenario that covers nothing or expects nothing', () => {
    const idle = suite.filter(
      ({ covers, events }) => covers.length === 0 || events.every((event) => event.expect.length === 0),
    );
    expect(idle.map(titleOf)).to.deep.equal([]);
  });

  it('tags each scenario by what it does', () => {
    for (const scenario of suite) {
      const due = Object.keys(DERIVED_TAGS).filter((tag) => DERIVED_TAGS[tag](scenario));
      const given = scenario.tags.filter((tag) => tag !== 'smoke');
      expect(given, titleOf(scenario)).to.have.members(due);
    }
  });

  it('keeps to few machines, since each costs a real kernel a boot and a snapshot', () => {
    for (const edition of EDITIONS) {
      const machines = suiteOf(edition).map(
        ({ topology: { cpus, aarch32, cmdline } }) => `${cpus} ${aarch32} ${cmdline}`,
      );
      expect(new Set(machines).size, edition).to.be.at.most(26);
    }
  });
});
