import { expect } from 'chai';
import { MODELS } from '#runner/engines/models.js';
import { modelEngine } from '#src/model/model-engine.js';
import { referencePolicy } from '#src/model/policies/reference.js';
import { boot, OPT_IN, topologyWith } from './machines.js';

const skipOf = (cmdline, more) => modelEngine(referencePolicy).boot(topologyWith({ cmdline, ...more })).skip;

describe('kernel parameters on a model', () => {
  for (const cmdline of [
    'quiet console=ttyMSM0,115200n8 init=/init panic=30 vendor.panel="a b" constructor __proto__=1',
    'cgroup_disable=pressure,memory cgroup_no_v1=all',
    'nr_cpus=4 nr_cpus=32',
    'panic_on_warn=0 rt_group_sched=off',
    'initcall_blacklist=simpledrm_platform_driver_init',
    '-- nr_cpus=1',
    '"--" nr_cpus=1',
  ]) {
    it(`ignores ${cmdline}`, () => {
      const machine = boot(referencePolicy, { cmdline: `${OPT_IN} ${cmdline}` });
      expect(machine.spawn('app')).to.deep.equal(boot(referencePolicy).spawn('app'));
    });
  }

  for (const parameter of [
    'nr_cpus=3',
    'maxcpus=0x2',
    'arm64.no32bit_el0',
    'cgroup_disable=memory,cpuset',
    'sysctl.kernel.sched_rt_runtime_us=500000',
    'sysctl.kernel/sched_rt_period_us=500000',
    'panic_on_warn',
    'initcall_blacklist=init_32bit_el0_mask',
  ]) {
    it(`skips ${parameter}`, () => {
      expect(skipOf(`quiet ${parameter}`)).to.include(`\`${parameter}\``);
    });
  }

  it('reads on past a word that only looks like `--`', () => {
    for (const word of ['__', '-_', '--=']) expect(skipOf(`${word} nr_cpus=3`)).to.include('nr_cpus=3');
  });

  it('skips cgroup_no_v1 only where it takes the cpusets away', () => {
    expect(skipOf('cgroup_no_v1=cpuset', { cgroup: 'v1' })).to.include('cgroup_no_v1=cpuset');
    expect(skipOf('cgroup_no_v1=memory', { cgroup: 'v1' })).to.equal(undefined);
  });

  it('names at once all that it skips for, and nothing else', () => {
    expect(skipOf('nr_cpus=2 quiet arm64.no32bit_el0 nr-cpus=2')).to.equal(
      'the models do not follow `nr_cpus=2`, `arm64.no32bit_el0`, which can change the outcome',
    );
  });

  it('skips only the verbs that a parameter can touch', () => {
    const machine = boot(referencePolicy, {
      cmdline: 'kvm-arm.mode=protected nohibernate lockdown=integrity',
    });
    expect(machine.spawn('app').errno).to.equal(0);
    expect(machine.initVcpu('v').skip).to.include('mode=protected');
    expect(machine.suspend().skip).to.include('`nohibernate`, `lockdown=integrity`');
  });

  it('takes nosmp for maxcpus=0', () => {
    const [nosmp, maxcpus] = ['nosmp', 'maxcpus=0'].map((cmdline) =>
      boot(referencePolicy, { cmdline }).online(1),
    );
    expect(nosmp).to.deep.equal(maxcpus).and.to.include({ errno: 'EINVAL' });
  });
});

describe('CPU isolation on a model', () => {
  const EIGHT = { cpus: 8, aarch32: '0-7' };

  /** Each with the CPUs that it leaves to init. */
  const DOMAINS = {
    'isolcpus=1,3-4': '0,2,5-7',
    'isolcpus=domain,6-N': '0-5',
    'isolcpus=nohz,domain,managed_irq,7': '0-6',
    'isolcpus=1-7:1/2': '0,2,4,6',
    'isolcpus=2-N:2/4': '0-1,4-5',
    'isolcpus=2,all:1/4': '0-1,3,5-7',
    'isolcpus=unknown_flag,2': '0-1,3-7',
    'isolcpus=03,,5': '0-2,4,6-7',
    'isolcpus="1 2"': '0,3-7',
    // The boot CPU is never isolated, and the first of two settings stands.
    'isolcpus=0-7': '0',
    'isolcpus=1 isolcpus=2': '0,2-7',
    'nohz_full=2 isolcpus=1': '0,2-7',
    // These leave the scheduler's domains alone.
    'isolcpus=nohz,1': '0-7',
    'isolcpus=managed_irq,1': '0-7',
    'nohz_full=1': '0-7',
    // The kernel drops these whole.
    'isolcpus=1,8': '0-7',
    'isolcpus=3-1': '0-7',
    'isolcpus=1-7:3/2': '0-7',
    'isolcpus=0x2': '0-7',
    'isolcpus=bad-flag,1': '0-7',
    'isolcpus=all': '0-7',
    'isolcpus=': '0-7',
    'nohz_full=2 isolcpus=nohz,domain,1': '0-7',
  };

  for (const [cmdline, left] of Object.entries(DOMAINS)) {
    it(`starts tasks on ${left} with ${cmdline}`, () => {
      for (const policy of MODELS.values()) {
        expect(boot(policy, { ...EIGHT, cmdline }).spawn('app').affinity.app, policy.name).to.equal(left);
      }
    });
  }

  const listedBy = (policy, parameters) =>
    boot(policy, { ...EIGHT, cmdline: `${OPT_IN} ${parameters}` }).observe().sysfs.aarch32_el0;

  it('counts as 64-bit-only the CPUs that its edition says', () => {
    const listed = ['5.15', '6.14', '7.0', undefined].map((edition) =>
      listedBy({ ...referencePolicy, edition }, 'isolcpus=7 nohz_full=1-N:1/2'),
    );
    expect(listed).to.deep.equal(['0-7', '0,2,4,6', '0-6', '0-7']);
  });

  it('takes the flag nohz for nohz_full=', () => {
    expect(listedBy({ ...referencePolicy, edition: '6.14' }, 'isolcpus=nohz,7')).to.equal('0-6');
  });

  it('refuses a policy of an unknown edition', () => {
    expect(() => modelEngine({ ...referencePolicy, edition: '6.13' })).to.throw("'5.15', '6.14', '7.0'");
  });
});
