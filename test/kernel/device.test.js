import { expect } from 'chai';
import { android, CPU, EmulatedDevice } from './device/emulated.js';
import {
  AWAIT_CHANGES,
  CHANGES,
  expectRestored,
  idle,
  online,
  run,
  scenario,
  startRun,
} from './device/fixtures.js';

describe('an emulated phone with plain v1 cpusets', () => {
  let device, before;

  beforeEach(async () => {
    if (device) return;
    device = await EmulatedDevice.boot();
    await device.sh(android());
    before = await device.state();
    expect(before).to.include('/dev/cpuset/camera/hal/cpus:7').and.include('mask: 40');
  });
  after(() => device?.close());

  it("plays what fits, tells a failure in the device's CPUs, and leaves all as it was", async () => {
    const file = [
      scenario('passes', CHANGES),
      scenario(
        'touches no cpuset',
        [
          'spawn: app',
          '{ execve: { task: app, bits: 32 }, expect: { affinity: { app: 2-3 }, sysfs: { aarch32_el0: 2-3 } } }',
        ],
        'v2',
      ),
      scenario('fails', ['{ spawn: app, expect: { affinity: { app: 0-1 } } }']),
      scenario('is for v2', ['{ cpuset: { path: /a, cpus: 1 }, expect: { errno: 0 } }'], 'v2'),
      scenario('suspends', ['{ suspend: null, expect: { errno: 0 } }']),
    ];
    const { code, stdout, results } = await run(device.engine, file.join('---\n'));
    expect(
      results.map(({ status }) => status),
      stdout,
    ).to.deep.equal(['pass', 'pass', 'fail', 'skip', 'skip']);
    expect(stdout).to.include('expected 3-4, saw 0-1,3-4').and.include('0->3 1->4 2->0 3->1');
    expect(results[3].message).to.equal('needs cgroup v2 cpusets, and the device has v1');
    expect(results[4].message).to.include('--risky');
    expect(code).to.equal(1);
    expect(await device.state()).to.equal(before);
  });

  it('fails if only root can read aarch32_el0, or if /proc/cpuinfo starts with no 32-bit features', async () => {
    const file = [
      scenario('lists', ['expect: { sysfs: { aarch32_el0: 2-3 } }']),
      scenario('offers', [
        'spawn: app',
        '{ execve: { task: app, bits: 32 }, expect: { hwcaps_lost: false } }',
      ]),
    ].join('---\n');
    const messages = async () => (await run(device.engine, file)).results.map(({ message }) => message);
    expect(await messages()).to.deep.equal([undefined, undefined]);
    await device.sh(
      `chmod 400 ${CPU}/aarch32_el0; printf 'Features :\\nFeatures : neon\\n' >/bare; mount -o bind /bare /proc/cpuinfo`,
    );
    const [lists, offers] = await messages();
    await device.sh(`chmod 444 ${CPU}/aarch32_el0; umount /proc/cpuinfo`);
    expect(lists).to.include('expected 2-3, saw').and.include('unreadable but for root');
    expect(offers).to.include('hwcaps_lost: expected false, saw true');
  });

  it('plays again after a daemon has brought a CPU up, and puts itself back when the cable is pulled', async () => {
    const { running, finished } = startRun(device.engine, scenario('is long', [...CHANGES, ...idle(5000)]), [
      '-v',
    ]);
    await device.sh(
      `${AWAIT_CHANGES} ${online(5, 1)}; while [ -e /proc/$app ]; do sleep 0.02; done; ${AWAIT_CHANGES}`,
    );
    expect(running.stderr).to.include('again, since on the device CPU 5 was hotplugged');
    device.pullCable({ hangUp: true });
    const { code, results } = await finished;
    expect(results[0].message).to.include('its connection is lost');
    expect(code).to.equal(3);
    await expectRestored(device, before);
  });
});
