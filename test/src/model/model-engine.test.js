import { expect } from 'chai';
import { modelEngine } from '#src/model/model-engine.js';
import { linux612Policy } from '#src/model/policies/linux-6.12.js';
import { POLICY_DECISIONS } from '#src/model/policies/policy.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { boot, POLICIES, topologyWith } from './machines.js';

describe('modelEngine', () => {
  it('shows everything after an event', () => {
    const machine = boot(referencePolicy);
    machine.cpuset('/a', { cpus: '0-1' });
    machine.offline(1);
    expect(machine.spawn('app')).to.deep.equal({
      errno: 0,
      affinity: { app: '0,2-3' },
      bits: { app: 64 },
      policy: { app: 'SCHED_OTHER' },
      ran_on: { app: '0,2-3' },
      attached: { app: '/' },
      hwcaps: {},
      hwcaps_lost: false,
      sysfs: { aarch32_el0: '2-3', online: '0,2-3', offline: '1', possible: '0-3' },
      cpusets: { '/': { cpus: null, effective: '0,2-3' }, '/a': { cpus: '0-1', effective: '0' } },
      override_warning: false,
      splat: false,
      rules: { app: 'inherited from init' },
    });
  });

  it('never alters an observation that it has given', () => {
    const machine = boot(referencePolicy);
    const first = machine.spawn('app');
    const copy = structuredClone(first);
    machine.execve('app', 32);
    machine.cpuset('/a', { cpus: '0' });
    machine.offline(3);
    machine.exit('app');
    expect(first).to.deep.equal(copy);
  });

  it('names a rule only for the tasks that the event concerned', () => {
    const machine = boot(referencePolicy);
    machine.spawn('a');
    machine.spawn('b');
    expect(machine.execve('b', 32).rules).to.deep.equal({ b: 'step 1: narrowed to the capable CPUs' });
    expect(machine.observe()).not.to.have.property('rules');
  });

  it('takes any text as the name of a task', () => {
    const machine = boot(referencePolicy);
    machine.spawn('__proto__');
    machine.fork('__proto__', 'constructor');
    expect(Object.entries(machine.execve('__proto__', 32).affinity)).to.deep.equal([
      ['__proto__', '2-3'],
      ['constructor', '0-3'],
    ]);
    expect(Object.keys(machine.exit('constructor').bits)).to.deep.equal(['__proto__']);
  });

  it('answers ESRCH for a task that is gone, until its name is used again', () => {
    const machine = boot(referencePolicy);
    machine.spawn('app');
    machine.execve('app', 32);
    expect(machine.exit('app').affinity).to.deep.equal({});
    const calls = [
      machine.exit('app'),
      machine.fork('app', 'kid'),
      machine.execve('app', 64),
      machine.personality('app', 'PER_LINUX'),
      machine.request('app', '0'),
      machine.deadline('app'),
      machine.attach('app', '/'),
    ];
    for (const { errno } of calls) expect(errno).to.equal('ESRCH');
    expect(machine.spawn('app')).to.deep.include({ affinity: { app: '0-3' }, bits: { app: 64 } });
  });

  it('has room for 4,096 CPUs', () => {
    const machine = boot(referencePolicy, { cpus: 4096, aarch32: '4000-4095' });
    machine.spawn('app');
    machine.offline(4095);
    expect(machine.execve('app', 32).affinity.app).to.equal('4000-4094');
  });

  it('skips what it does not know, and says what', () => {
    const skipOf = (policy, topology) => modelEngine(policy).boot(topologyWith(topology)).skip;
    expect(skipOf(referencePolicy, { cmdline: 'maxcpus=two' })).to.include('`maxcpus=two`');
    expect(skipOf(linux612Policy, { cgroup: 'v1' })).to.include('cgroup v1');
  });

  it('refuses a policy that asks for an unknown kernel', () => {
    expect(() => modelEngine({ ...referencePolicy, machine: { linux: '5.15' } })).to.throw(
      "one of '6.1', '6.12'",
    );
  });

  for (const policy of POLICIES) {
    it(`can be given a copy of ${policy.name} with one decision replaced`, () => {
      expect({ ...policy }).to.include.keys(POLICY_DECISIONS);
      const machine = boot({ ...policy, request: () => 'EPERM' });
      machine.spawn('app');
      expect(machine.request('app', '0').errno).to.equal('EPERM');
      expect(machine.execve('app', 32).affinity.app).to.equal('2-3');
    });
  }
});
