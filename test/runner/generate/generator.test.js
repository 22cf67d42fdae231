import { expect } from 'chai';
import { scriptOf } from '#runner/generate/candidate.js';
import { Generator } from '#runner/generate/generator.js';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { cannotPlay, EVERYTHING } from '#src/engine/capabilities.js';
import { modelEngine } from '#src/model/model-engine.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { parseCpuList } from '#src/model/state/cpu-list.js';
import { ISOLATING_PARAMETERS, kernelParameters } from '#src/scenario/topology.js';
import { argumentsOf, parametersOf, VERB_NAMES } from '#src/scenario/verbs.js';
import { expectReadBack, generate } from './fixtures.js';

const OPT_IN = 'allow_mismatched_32bit_el0';
const boardOf = ({ topology: { cpus, aarch32, cmdline } }) => `${cpus} ${aarch32} ${cmdline}`;
const isolating = ({ cmdline }) =>
  kernelParameters(cmdline).filter(({ name }) => ISOLATING_PARAMETERS.includes(name));

describe('the generator', () => {
  let candidates, fresh;
  before(() => {
    candidates = generate(2000);
    fresh = generate(2000, { seeds: [] });
  });

  it('makes only scenarios that the reader reads back the same', () => {
    candidates.forEach(expectReadBack);
  });

  it('follows its seed', () => {
    expect(generate(50)).to.deep.equal(candidates.slice(0, 50));
    expect(generate(50, { seed: 2 })).not.to.deep.equal(candidates.slice(0, 50));
  });

  it('gives the least number of events that is asked for', () => {
    for (const { actions } of generate(50, { minEvents: 70 })) expect(actions).to.have.length.of.at.least(70);
  });

  it('uses every argument of every verb', () => {
    const uses = ({ verb }, names) => [verb, ...names.map((name) => `${verb} ${name}`)];
    const actions = fresh.flatMap((candidate) => candidate.actions).filter(({ verb }) => verb !== 'observe');
    const used = new Set(
      actions.flatMap((action) =>
        uses(
          action,
          argumentsOf(action).map(({ name }) => name),
        ),
      ),
    );
    const all = VERB_NAMES.flatMap((verb) =>
      uses(
        { verb },
        parametersOf(verb).map(([name]) => name),
      ),
    );
    expect([...used]).to.have.members(all);
  });

  for (const [name, limits] of Object.entries({
    'protocol version 1': {},
    'few verbs': { verbs: ['spawn', 'execve', 'attach', 'kvm_run'], features: [] },
    'no verb': { verbs: [] },
    'a small machine': { maxCpus: 3, cgroups: ['v1'], cmdline: [OPT_IN] },
    'one CPU and no parameter': { maxCpus: 1, cmdline: [] },
  })) {
    it(`stays within an engine with ${name}`, () => {
      for (const fewTopologies of [false, true]) {
        for (const candidate of generate(100, { engines: [EVERYTHING, limits], fewTopologies })) {
          expect(cannotPlay(limits, candidate.topology, scriptOf(candidate).events)).to.equal(undefined);
          expectReadBack(candidate);
        }
      }
    });
  }

  it('gives nothing if the engines share no machine', () => {
    const engines = [{ cgroups: ['v1'] }, { cgroups: ['v2'] }];
    expect(new Generator({ seed: 1, engines, minEvents: 1, fewTopologies: false }).next()).to.equal(
      undefined,
    );
  });

  it('keeps off the command lines that the document leaves open', () => {
    for (const { topology } of candidates) {
      const optIns = kernelParameters(topology.cmdline).filter(({ name }) => name === OPT_IN);
      for (const { value } of optIns) expect(value).to.equal(undefined);
      for (const { value } of isolating(topology))
        expect(parseCpuList(value.replace(/^[a-z_,]*/, ''), topology.cpus).has(0), value).to.equal(false);
    }
  });

  it('isolates no CPU for engines of different editions', () => {
    const mixed = generate(300, { editions: ['5.15', '7.0'] });
    expect(mixed.flatMap(({ topology }) => isolating(topology))).to.deep.equal([]);
  });

  it('continues what it is asked to keep, and still starts afresh', () => {
    const generator = new Generator({ seed: 1, engines: [EVERYTHING], minEvents: 12, fewTopologies: false });
    generator.keep({ topology: fresh[0].topology, actions: [{ verb: 'spawn', task: 'kept' }] });
    const later = Array.from({ length: 200 }, () => generator.next());
    expect(later.filter(({ actions }) => actions.some(({ task }) => task === 'kept')).length).to.be.within(
      30,
      120,
    );
  });

  it('spares a real kernel boots and long scenarios', () => {
    const few = generate(1600, { fewTopologies: true });
    expect(new Set(few.map(boardOf)).size).to.be.within(8, 14);
    for (const [index, candidate] of few.entries()) {
      expect(boardOf(candidate)).to.equal(boardOf(few[index - (index % 16)]));
      expect(candidate.actions).to.have.length.below(100);
    }
  });

  describe('reaches, with no seeds,', () => {
    const reference = modelEngine(referencePolicy);
    const depthOf = (path = '/') => path.split('/').length - 1;
    const size = (record) => Object.keys(record).length;
    let plays;
    before(() => {
      plays = fresh.map(({ topology, actions }) => {
        const machine = reference.boot(topology);
        let now = machine.apply({ verb: 'observe' });
        return actions.map((action, index) => {
          const [before, answer] = [now, machine.apply(action)];
          if (!answer.skip) now = answer;
          return { topology, action, index, before, now };
        });
      });
    });

    const escapes = (now, task) =>
      !CpuSet.parse(now.affinity[task]).intersects(CpuSet.parse(now.cpusets[now.attached[task]].effective));
    const deadline32 = ({ action: { task }, now }) =>
      now.bits[task] === 32 && now.policy[task] === 'SCHED_DEADLINE' && now.attached[task] !== '/';

    // Each with the least number of the 2,000 scenarios that must have it.
    for (const [name, least, holds] of [
      [
        'a restored mask',
        600,
        ({ action: { bits, task }, before, now }) =>
          bits === 64 && before.affinity[task] !== now.affinity[task],
      ],
      [
        'an escape from a nested cpuset on hotplug',
        40,
        ({ action, before, now }) =>
          action.verb === 'offline' &&
          Object.keys(now.bits).some(
            (task) => depthOf(now.attached[task]) > 1 && escapes(now, task) && !escapes(before, task),
          ),
      ],
      [
        'an escape from six levels deep',
        20,
        ({ action: { bits, task }, now }) =>
          bits === 32 && now.bits[task] === 32 && depthOf(now.attached[task]) >= 6 && escapes(now, task),
      ],
      [
        'a 32-bit deadline task in a v2 cpuset',
        30,
        (event) => event.topology.cgroup === 'v2' && deadline32(event),
      ],
      [
        'a 32-bit deadline task in a v1 cpuset',
        30,
        (event) => event.topology.cgroup !== 'v2' && deadline32(event),
      ],
      ['the pinned CPU', 200, ({ action, now }) => action.verb === 'offline' && now.errno === 'EPERM'],
      ['a late capable CPU', 50, ({ before, now }) => before.sysfs.aarch32_el0 !== now.sysfs.aarch32_el0],
      ['a late CPU that is refused', 5, ({ now }) => now.errno === 'EIO'],
      [
        'a stopped vCPU',
        50,
        ({ action, now }) => action.bits === 64 && now.exit_reason === 'KVM_EXIT_FAIL_ENTRY',
      ],
      [
        'a request for the present mask',
        50,
        ({ action: { task, cpus }, before }) => task && cpus && before.affinity[task] === cpus,
      ],
      ['CPU 64', 5, ({ action }) => action.cpu === 64],
      ['more than 32 tasks', 5, ({ now }) => size(now.bits) > 32],
      ['more than 16 cpusets', 5, ({ now }) => size(now.cpusets) > 16],
      ['more than 200 events', 10, ({ index }) => index === 200],
      ['a task named __proto__', 5, ({ action }) => action.task === '__proto__'],
      ['the opt-in after --', 10, ({ topology }) => topology.cmdline.includes(` -- ${OPT_IN}`)],
    ]) {
      it(name, () => {
        const count = plays.filter((events) => events.some(holds)).length;

        expect(count).to.be.at.least(least);
      });
    }
  });
});
