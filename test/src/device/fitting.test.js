import { expect } from 'chai';
import { withDeviceNumbers } from '#runner/execute/device-numbers.js';
import { CpuSet, loadScenarios, runScenarios } from '#runner/index.js';
import { fitOnto } from '#runner/vary/fit.js';
import { Foresight, modelsAround } from '#src/device/foresight.js';
import { asWritten, withSpares } from '#src/device/numbering.js';
import { placesOn } from '#src/device/placement.js';
import { OPT_IN } from '#src/scenario/topology.js';
import { project } from '../../support/cli.js';

const GEN_2 = { cpus: 8, aarch32: '0-2,5-6' };
const SMALL = { cpus: 4, aarch32: '2-3', cmdline: OPT_IN, cgroup: 'v2' };
const suite = loadScenarios();

const target = (capable, more) => ({
  optedIn: true,
  seen: CpuSet.range(0, 7),
  capable: CpuSet.parse(capable),
  usable: [0, 1, 2, 3, 4, 5, 6, 7],
  ...more,
});

describe('fitting', () => {
  it('gives each CPU one of its kind, and the first capable one the pinned one', () => {
    expect(placesOn(target('0-2,5-6'), SMALL)).to.deep.equal([3, 4, 0, 1]);
    expect(placesOn(target('4-6', { usable: [7, 6, 5, 4, 0] }), SMALL)).to.deep.equal([0, 7, 4, 6]);
  });

  it('says why a scenario does not fit', () => {
    const reason = (topology, on = target('4-6')) => placesOn(on, { ...SMALL, ...topology }).skip;
    expect(reason({ cpus: 6, aarch32: '2-5' })).to.equal('needs 4 capable CPUs, and the machine has 3');
    expect(reason({ aarch32: '0-3' })).to.include('all run 32-bit code');
    expect(reason({}, target('0-7'))).to.include('a 64-bit-only CPU');
    expect(reason({ aarch32: '' })).to.include('no 32-bit code');
    expect(reason({ cmdline: '' })).to.include('a boot without');
    expect(reason({ cmdline: `${OPT_IN} maxcpus=2` })).to.include('cannot be undone');
    expect(reason({ cmdline: `${OPT_IN} isolcpus=1` })).to.include('isolcpus=');
    expect(reason({ cmdline: `${OPT_IN}=1` })).to.include(`${OPT_IN}=1`);
    expect(reason({}, target('4-6', { usable: [0, 1, 5, 6] }))).to.include('pinned and isolated');
  });

  for (const engine of ['reference', 'linux-6.1', 'linux-7.3'])
    it(`fails nothing on ${engine} that passes as written`, async () => {
      const pairs = suite.map((each) => [each, fitOnto(each, GEN_2)]).filter(([, fitted]) => !fitted.skip);
      expect(pairs).to.have.length.above(170);
      const [written, fitted] = await Promise.all(
        [0, 1].map((side) =>
          runScenarios(
            pairs.map((pair) => pair[side]),
            { engines: [engine] },
          ),
        ),
      );
      const worse = fitted.results.filter(
        ({ status }, at) => status !== 'pass' && written.results[at].status === 'pass',
      );
      expect(worse).to.deep.equal([]);
    });

  it('is what `reproduce --soc` does first', async () => {
    const reproduce = (...flags) =>
      project().asym32('reproduce', '--grep', 'the file leaves out a 64-bit-only CPU 0', ...flags);
    const { stdout } = await reproduce('--soc', 'snapdragon-8-gen-2');
    expect(stdout).to.include('0->3 1->4 2->0 3->1').and.include('hotplug(7, false)');
    expect(stdout).to.match(/expect\(.*aarch32_el0.*"0-2,5-6"/);
    const { code, stderr } = await reproduce('--cpus', '4', '--aarch32', '3');
    expect(stderr).to.match(/contents.yaml:\d+: this scenario cannot be fitted.*needs 2 capable CPUs/);
    expect(code).to.equal(2);
  });
});

describe("the device's numbers", () => {
  const order = withSpares([3, 4, 0, 1], 8);

  it('leave what it shows, and its spare CPUs leave the lists of the machine but no mask of a task', () => {
    const saw = {
      errno: 0,
      affinity: { app: '0-1', stray: '0,7' },
      ran_on: { app: '1' },
      running_on: { app: 1 },
      sysfs: { aarch32_el0: '0-2,5-6', online: '0,1,3,4', offline: '2,5-7', possible: '0-7' },
      cpusets: { '/': { cpus: '0-1,3-4', effective: '0-1,3-4' } },
    };
    expect(asWritten(saw, order, 4, 'v2')).to.deep.equal({
      errno: 0,
      affinity: { app: '2-3', stray: '2,7' },
      ran_on: { app: '3' },
      running_on: { app: 3 },
      sysfs: { aarch32_el0: '2-3', online: '0,1,3,4', offline: '', possible: '0-3' },
      cpusets: { '/': { cpus: null, effective: '0-3' } },
    });
  });

  it('come back in a failure', () => {
    const expected = 'within 2-3, the CPUs that can run a 32-bit task';
    const mismatches = [{ path: ['affinity', 'app'], subject: 'affinity of app', expected, actual: '0,2' }];
    expect(withDeviceNumbers({ message: '', mismatches }, order, 4).message).to.include(
      'expected within 0-1, the CPUs that can run a 32-bit task, saw 0,3',
    );
  });
});

describe('foresight', () => {
  const objection = (name, release, isRisky, more) => {
    const { topology, events } = suite.find((each) => each.name === name);
    const device = {
      release,
      optedIn: true,
      topology: { ...SMALL, ...GEN_2 },
      stuck: CpuSet.EMPTY,
      admitsPlainly: true,
      ...more,
    };
    const foresight = new Foresight(device, topology, placesOn(target(GEN_2.aarch32), topology), isRisky);
    return events.reduce((reason, { action }) => reason ?? foresight.objection(action), undefined);
  };
  const CRASH = 'a 32-bit task outside a partition that holds every capable CPU';

  it('asks the models next to a release that has none', () => {
    const names = (release) => modelsAround(release).map(({ policy }) => policy.name);
    expect(names('6.12.9-android16')).to.deep.equal(['linux-6.12']);
    expect(names('6.6.30')).to.deep.equal(['linux-6.1', 'linux-6.12']);
    expect(names('5.4.0')).to.deep.equal(['android-5.10']);
  });

  it('keeps what crashes this release for --risky', () => {
    expect(objection(CRASH, '6.18.2', false)).to.match(/known to crash linux-6.12.*--risky/);
    expect(objection(CRASH, '6.18.2', true)).to.equal(undefined);
    expect(objection(CRASH, '6.1.0', false)).to.equal(undefined);
  });

  it("leaves out what the device's own cpusets would spoil", () => {
    expect(objection(CRASH, '6.1.0', true, { balanced: '/top-app' })).to.include('/top-app has CPUs');
    expect(objection(CRASH, '6.1.0', true, { exclusive: '/rt' })).to.include('exclusive');
  });
});
