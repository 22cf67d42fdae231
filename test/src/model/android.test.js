import { expect } from 'chai';
import { readBaseline } from '#runner/baseline/baseline.js';
import { knownFrom } from '#runner/baseline/review.js';
import { checkScenario } from '#runner/execute/check-scenario.js';
import { modelEngine } from '#src/model/model-engine.js';
import { android510Policy } from '#src/model/policies/android-5.10.js';
import { packagePath } from '#src/support/package-info.js';
import { readTextFile } from '#src/yaml/text-file.js';
import { suite, titleOf } from '../../suite/fixtures.js';
import { boot } from './machines.js';

const BASELINE = 'test/data/android-5.10-baseline.yaml';

describe('android-5.10', () => {
  it('has the verdict of the recorded kernel on the first suite, wherever both play', async () => {
    const entries = [
      ...readBaseline(readTextFile(packagePath(BASELINE), BASELINE), BASELINE).entries.values(),
    ];
    const model = modelEngine(android510Policy);
    const playable = suite.filter(
      ({ since, tags, events }) =>
        since === undefined &&
        !tags.some((tag) => ['injection', 'large'].includes(tag)) &&
        !events.some(({ action }) => action.partition),
    );
    expect(playable).to.have.length.above(150);
    for (const scenario of playable) {
      const { name, topology, origin } = scenario;
      const entry = entries.find(
        (it) => it.name === name && it.cgroup === topology.cgroup && it.file === origin.file,
      );
      expect(knownFrom(await checkScenario(model, scenario)), titleOf(scenario)).to.deep.equal(entry?.known);
    }
  });

  // No recording has these two, so they follow the kernel's source.
  it('refuses a flag to a cpuset whose child names a CPU that it lacks', () => {
    const machine = boot(android510Policy, { cgroup: 'v1+cpuset_v2_mode' });
    machine.cpuset('/a', { cpus: '0-1' });
    expect(machine.cpuset('/a', { sched_load_balance: false }).errno).to.equal(0);
    machine.cpuset('/a/x', { cpus: '1-2' });
    expect(machine.cpuset('/a', { sched_load_balance: true }).errno).to.equal('EBUSY');
  });

  it('refuses a new limit while the bandwidth of a deadline task is on an offline CPU', () => {
    const machine = boot(android510Policy);
    machine.runtime(-1);
    machine.spawn('app');
    machine.request('app', '1');
    machine.deadline('app');
    machine.offline(1);
    expect(machine.runtime(950_000).errno).to.equal('EBUSY');
  });
});
