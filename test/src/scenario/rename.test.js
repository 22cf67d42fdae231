import { loadScenarios, runScenarios } from 'asym32';
import { expect } from 'chai';
import { renameAction, renameEvent, renameTopology } from '#src/scenario/rename.js';
import { scenarioText } from '#src/scenario/write.js';
import { scenarioYaml, validScenarios } from '../../support/scenarios.js';

const NAMES = {
  task: (name) => `${name}2`,
  vcpu: (name) => `${name}3`,
  cpuset: (path) => path.replace(/[^/]+/g, '$&4'),
};

describe('renaming', () => {
  it('reaches every name and CPU, in actions and in checks', () => {
    const events = ([task, vcpu, path, low, high]) => [
      `cpuset: { path: ${path}, cpus: "${low},${high}" }\n    assume: { cpusets: { ${path}: { effective: ${low} } } }`,
      `spawn: ${task}\n    expect: { affinity: { ${task}: { one_of: [${low}, { within: ${high} }] } } }`,
      `attach: { task: ${task}, cpuset: ${path} }\n    expect: { attached: { ${task}: ${path} } }`,
      `execve: { task: ${task}, bits: 32, during: { offline: ${high} } }\n    expect: { hwcaps: { ${task}: [vfp] } }`,
      `online: ${high}\n    expect: { sysfs: { offline: ${low}, aarch32_el0: null } }`,
      `kvm_vcpu_init: ${vcpu}`,
    ];
    const [before] = validScenarios(scenarioYaml(events(['a', 'v', '/c', 0, 2])));
    const [after] = validScenarios(scenarioYaml(events(['a2', 'v3', '/c4', 3, 1])));
    const renaming = { ...NAMES, cpu: (cpu) => 3 - cpu };
    expect(before.events.map((event) => renameEvent(event, renaming))).to.deep.equal(after.events);
    expect(renameTopology(before.topology, renaming).aarch32).to.equal('0-1');
  });

  it('takes a CPU without a number out of masks, and has no action on it', () => {
    const cpu = (old) => (old === 1 ? undefined : old);
    const execve = { verb: 'execve', task: 'a', bits: 32, during: { offline: 1 } };
    expect(renameAction({ verb: 'cpuset', path: '/a', cpus: '0-2' }, { cpu }).cpus).to.equal('0,2');
    expect(renameAction({ verb: 'offline', cpu: 1 }, { cpu })).to.equal(undefined);
    expect(renameAction(execve, { cpu })).to.equal(undefined);
  });

  for (const [cmdline, cpu, renamed] of [
    ['quiet x="a b" maxcpus=2', (old) => old * 2, 'quiet x="a b" maxcpus=3'],
    [
      'isolcpus=domain,managed_irq,2-N nohz_full=1',
      (old) => old * 2,
      'isolcpus=domain,managed_irq,4,6 nohz_full=2',
    ],
    ['maxcpus=2', (old) => 3 - old, undefined],
    ['isolcpus=9', (old) => old, undefined],
  ]) {
    it(`makes ${renamed ?? 'nothing'} of the command line ${cmdline}`, () => {
      const topology = { cpus: 4, aarch32: '2-3', cmdline, cgroup: 'v2' };
      expect(renameTopology(topology, { cpu, cpus: 8 })?.cmdline).to.equal(renamed);
    });
  }

  it('leaves every verdict of the suite as it is', async () => {
    const suite = loadScenarios();
    const texts = suite.map((each, index) =>
      scenarioText({
        ...each,
        events: each.events.map((event) => renameEvent(event, NAMES)),
        name: `s${index}`,
      }),
    );
    const statuses = async (scenarios) => (await runScenarios(scenarios)).results.map(({ status }) => status);
    expect(await statuses(validScenarios(texts.join('---\n')))).to.deep.equal(await statuses(suite));
  });
});
