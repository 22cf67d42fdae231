import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { android, EmulatedDevice, GEN_2, SYSTEMD } from '../kernel/device/emulated.js';
import {
  AWAIT_CHANGES,
  CHANGES,
  expectRestored,
  idle,
  online,
  run,
  scenario,
  startRun,
} from '../kernel/device/fixtures.js';
import { OPT_IN } from '../kernel/fixtures.js';
import { build } from '../kernel/programs/build.js';
import { project } from '../support/cli.js';

/** The smallest that fits `CHANGES` as a Gen 2 does. It boots sooner, and has one spare CPU. */
const SMALL = ['--cpus', '5', '--aarch32', '0-2', '--cmdline', OPT_IN];

/** Boots a device for these tests, and checks that each leaves it as it was. */
function useDevice(options, setUp) {
  const held = {};
  before(async () => {
    held.device = await EmulatedDevice.boot(options);
    await held.device.sh(setUp);
    held.before = await held.device.state();
  });
  afterEach(() => held.isDead || expectRestored(held.device, held.before));
  after(() => held.device?.close());
  return held;
}

async function expectPass(engine, cgroup, options) {
  const outcome = await run(engine, scenario('passes', CHANGES, cgroup), [], options);
  expect(outcome.results[0]?.status, outcome.output).to.equal('pass');
  expect(outcome.code).to.equal(0);
  return outcome;
}

describe('a Gen 2 with the cpusets of Android', () => {
  const held = useDevice({ machine: GEN_2 }, android());
  const long = (count) => scenario('is long', [...CHANGES, ...idle(count)]);

  it('gives at least 90 verdicts, and fails nothing that the same kernel passes unfitted', async () => {
    const place = project();
    await place.asym32('run', '-e', held.device.engine, '--report', 'device.json');
    const { results } = place.json('device.json');
    expect(results.filter(({ status }) => status === 'error')).to.deep.equal([]);
    expect(results.filter(({ status }) => status !== 'skip')).to.have.length.of.at.least(90);
    const failures = results.filter(({ status }) => status === 'fail');
    const places = failures.map(({ file, line }) => `${file}:${line}`);
    await place.asym32('run', ...places, '-e', held.device.kernel, '--jobs', '1', '--report', 'kernel.json');
    for (const { name, cgroup } of failures) {
      const unfitted = place
        .json('kernel.json')
        .results.find((each) => each.name === name && each.cgroup === cgroup);
      expect(unfitted.status, name).to.equal('fail');
    }
  });

  it('runs a reproducer that is fitted to it', async () => {
    const place = project({ 'a.yaml': scenario('passes', CHANGES) });
    await place.asym32('reproduce', 'a.yaml', '--soc', 'SM8550', '--out', 'repro.c');
    for (const [name, bits] of [
      ['repro', 64],
      ['repro32', 32],
    ]) {
      await build(place, 'repro.c', name, bits);
      await held.device.sh(`cat >${name}; chmod +x ${name}`, place.read(name, null));
    }
    // A reproducer leaves the masks of other tasks to the kernel.
    const repin = 'for pid in $pinned; do taskset -p 40 $pid; done';
    const pinned = `pinned=$(for pid in $(pidof sleep); do taskset -p $pid | grep -q ': 40$' && echo $pid; done)`;
    expect(await held.device.sh(`${pinned}; ./repro; rm repro repro32; ${repin}`)).to.match(/^ok 1 passes$/m);
  });

  it('is put back after Ctrl-C', async () => {
    const { running, finished } = startRun(held.device.engine, long(5000));
    await held.device.sh(AWAIT_CHANGES);
    running.child.kill('SIGINT');
    expect((await finished).code).to.equal(130);
    expect(await held.device.state()).to.equal(held.before);
  });

  it('is put back after a timeout in the middle of an event', async () => {
    const { finished } = startRun(held.device.engine, long(5000), ['--timeout', '20']);
    await held.device.sh(`${AWAIT_CHANGES} kill -STOP $app`);
    const { code, results } = await finished;
    expect(results[0].message).to.include('timed out');
    expect(code).to.equal(3);
    expect(await held.device.state()).to.equal(held.before);
  });

  it('is put back when its agent is killed', async () => {
    const { finished } = startRun(held.device.engine, long(5000));
    await held.device.sh(`${AWAIT_CHANGES} kill -9 $(cut -d' ' -f4 /proc/$app/stat)`);
    expect((await finished).results[0].output).to.include("asym32's agent was killed");
  });

  it('puts itself back when the host just falls silent', async () => {
    const { finished } = startRun(held.device.engine, long(5000));
    await held.device.sh(AWAIT_CHANGES);
    held.device.pullCable({ hangUp: false });
    expect((await finished).code).to.equal(3);
  });

  it('is given up on when it falls silent, and puts itself back once it runs again', async () => {
    const { finished } = startRun(held.device.engine, long(5000));
    await held.device.sh(AWAIT_CHANGES);
    held.device.child.kill('SIGSTOP');
    const { code, results } = await finished.finally(() => held.device.child.kill('SIGCONT'));
    expect(results[0].message).to.include('it has been silent for 60 s');
    expect(code).to.equal(3);
  });

  it('reports a 32-bit task that is killed as a broken invariant', async () => {
    const { finished } = startRun(held.device.engine, long(5000));
    await held.device.sh(`${AWAIT_CHANGES} kill -ILL $app`);
    const { code, stdout, results } = await finished;
    expect(results[0].status).to.equal('fail');
    expect(stdout).to.match(/app was killed by SIGILL.*32-bit code runs only on capable CPUs/);
    expect(code).to.equal(1);
  });

  it('sees through each kind of meddling, and skips when it does not stop', async () => {
    const warn = 'echo "WARNING: CPU: 0 PID: 1 at kernel/sched/core.c:1 f+0x0/0x4" >/dev/kmsg';
    const deeds = [
      ['echo 0,3 >/dev/cpuset/asym32.1/cpus', 'echo $app >/dev/cpuset/top-app/tasks', warn],
      [`${online(4, 0)}; ${online(4, 1)}`, 'echo $app >/dev/cpuset/tasks', online(3, 0)],
    ];
    const seen = [];
    for (const three of deeds) {
      const { finished } = startRun(held.device.engine, long(5000), ['-v']);
      await held.device.sh(
        three
          .map((deed) => `${AWAIT_CHANGES} ${deed}; while [ -e /proc/$app ]; do sleep 0.02; done`)
          .join(';'),
      );
      const { stderr, results } = await finished;
      expect(results[0].status, stderr).to.equal('skip');
      seen.push(stderr, results[0].message);
    }
    expect(seen.join('\n'), seen.join('\n')).to.match(
      /cpuset[^]*one of the device's cpusets[^]*another's warning[^]*CPU 4 was hotplugged[^]*(moved|written)[^]*CPU 3 was hotplugged/,
    );
  });

  it('blames the kernel for nothing while a daemon keeps taking a CPU down', async () => {
    const narrow = ['spawn: app', '{ execve: { task: app, bits: 32 }, expect: { affinity: { app: 2-3 } } }'];
    const asks = Array(20).fill(
      '{ sched_setaffinity: { task: app, cpus: all }, expect: { affinity: { app: 2-3 } } }',
    );
    const file = Array.from({ length: 12 }, (_, index) => scenario(`asks ${index}`, [...narrow, ...asks]));
    const flap = `until [ -e /stop ]; do ${online(1, 0)}; ${online(1, 1)}; sleep 0.1; done; rm /stop`;
    const daemon = held.device.sh(`until pidof asym32-agent32; do sleep 0.02; done; ${flap}`);
    const { results, output } = await run(held.device.engine, file.join('---\n'), ['-v']);
    await held.device.sh(':>/stop');
    await daemon;
    // What the daemon has struck since the run ended is its own doing.
    await held.device.sh('cd /dev/cpuset; echo 0-7 >top-app/cpus; echo 0-2 >background/cpus');
    expect(output).to.include('CPU 1 was hotplugged');
    expect(results.filter(({ status }) => !['pass', 'skip'].includes(status))).to.deep.equal([]);
  });

  it('names the cause and the fix to a user who is not root', async () => {
    await held.device.sh(
      'mkdir -p /etc; echo user:x:1000:1000::/:/work/busybox >/etc/passwd; ln -sf /work/busybox /sh',
    );
    const place = project({
      login: `exec ${held.device.command} "script=$(printf %s "$1" | base64 -w0); su user -s /sh -c \\"\\$(echo \\$script | base64 -d)\\""`,
    });
    const { code, stderr } = await place.asym32('doctor', '-e', 'device:sh login');
    expect(stderr).to.include('not root, but user 1000');
    expect(code).to.equal(3);
  });

  it('gives the scenario and its last words when it dies, and the run stops', async () => {
    held.isDead = true;
    const { finished } = startRun(held.device.engine, `${long(5000)}---\n${scenario('comes next', CHANGES)}`);
    await held.device.sh(`${AWAIT_CHANGES} echo too hot >/dev/kmsg; sleep 0.5; echo c >/proc/sysrq-trigger`);
    const { code, stdout, results } = await finished;
    expect(results.map(({ name, status }) => [name, status])).to.deep.equal([['is long', 'error']]);
    expect(stdout).to.include('is long').and.include('too hot');
    expect(code).to.equal(3);
  });
});

describe("a board with systemd's cgroups and an ssh server", () => {
  const packages = ['toybox', 'mksh', 'dropbear-bin'];
  const users = `ln -s usr/lib /lib; mkdir -p /bin /root/.ssh; ln -s /work/busybox /bin/sh; echo root:x:0:0::/root:/bin/sh >/etc/passwd`;
  const held = useDevice(
    { machine: SMALL, packages },
    `${users}; ${SYSTEMD.replace('taskset 80', 'taskset 4')}`,
  );

  it('plays through the real ssh and dropbear, past a banner', async () => {
    const place = project();
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', place.path('key')]);
    await held.device.sh('cat >/greet', 'echo Welcome; eval "$SSH_ORIGINAL_COMMAND"');
    await held.device.sh(
      'cat >/root/.ssh/authorized_keys; /usr/bin/dropbearkey -t ed25519 -f /host-key',
      `command="sh /greet" ${place.read('key.pub')}`,
    );
    const options = [
      `ProxyCommand ${held.device.command} '/usr/sbin/dropbear -i -r /host-key'`,
      `IdentityFile ${place.path('key')}`,
      'IdentityAgent none',
      'KexAlgorithms curve25519-sha256',
      'StrictHostKeyChecking no',
      'UserKnownHostsFile /dev/null',
    ];
    place.write('config', options.join('\n'));
    place.write('bin/ssh', `#!/bin/sh\nexec /usr/bin/ssh -F ${place.path('config')} "$@"\n`);
    await place.shell('chmod +x bin/ssh');
    const { stderr } = await expectPass('ssh:root@board', 'v2', {
      env: { PATH: `${place.path('bin')}:${process.env.PATH}` },
    });
    expect(stderr).to.match(/Ignoring a banner.*Welcome/);
  });

  it('needs only mksh and toybox', async () => {
    await held.device.sh(
      'mkdir /toys; for name in $(/usr/bin/toybox); do ln -s /usr/bin/toybox /toys/$name; done',
    );
    const place = project({
      login: `exec ${held.device.command} "script=$(printf %s "$1" | base64 -w0); script=\\$(echo \\$script | base64 -d); PATH=/toys exec /usr/bin/mksh -c \\"\\$script\\""`,
    });
    await expectPass(`device:sh ${place.path('login')}`, 'v2');
  });

  it('works with doctor, --vary, compare, trace, record, baselines, explore and --risky', async () => {
    const narrow = ['spawn: app', '{ execve: { task: app, bits: 32 }, expect: { affinity: { app: 2-3 } } }'];
    const place = project({
      'a.yaml': scenario('narrows', narrow, 'v2'),
      'bare.yaml': scenario('bare', ['spawn: app', 'execve: { task: app, bits: 32 }'], 'v2'),
      'risky.yaml': scenario('suspends', [...narrow, '{ suspend: null, expect: { errno: 0 } }'], 'v2'),
    });
    const says = async (text, ...args) => {
      const { code, output } = await place.asym32(...args, '-e', held.device.engine);
      expect(output).to.match(text);
      expect(code, output).to.equal(0);
    };
    await says(/aarch32 +0-2\n[^]*It can play \d+[^]*--risky plays it/, 'doctor');
    await says(
      /([5-9]|\d\d) passed/,
      'run',
      'a.yaml',
      '--vary',
      '--baseline',
      'known.yaml',
      '--update-baseline',
    );
    await says(/agree|no difference/i, 'compare', 'a.yaml', '-e', 'reference');
    await says(/execve/, 'trace', 'a.yaml');
    await says(/affinity of app: \(new\) -> 2-3/, 'record', 'bare.yaml');
    await says(/1 passed/, 'run', 'risky.yaml', '--risky');
    const { code, output } = await place.asym32(
      'explore',
      '-e',
      held.device.engine,
      '--seed',
      '1',
      '--runs',
      '3',
    );
    expect(output)
      .to.match(/3 scenarios/)
      .and.not.match(/error/);
    expect(code).to.be.oneOf([0, 1]);
  });
});

describe('a uniform board without the opt-in, and with no cgroup mount', () => {
  const held = useDevice({ machine: ['--cpus', '4', '--aarch32', '0-3'] }, ':');

  it('plays what applies to it', async () => {
    const place = project();
    const { code, output } = await place.asym32('run', '-e', held.device.engine, '--report', 'a.json');
    const passed = place.json('a.json').results.filter(({ status }) => status === 'pass');
    expect(passed.map(({ name }) => name)).to.include('a uniform machine saves no mask to bring back');
    expect(code, output).to.equal(0);
  });
});

describe('a board with an isolated CPU', () => {
  const machine = ['--cpus', '6', '--aarch32', '0-2', '--cmdline', `${OPT_IN} isolcpus=3`];
  const held = useDevice({ machine }, ':');

  it('plays on the others', async () => {
    const wrong = ['spawn: app', '{ execve: { task: app, bits: 32 }, expect: { affinity: { app: 2 } } }'];
    const file = `${scenario('passes', CHANGES, 'v2')}---\n${scenario('fails', wrong, 'v2')}`;
    const { results, output } = await run(held.device.engine, file);
    expect(
      results.map(({ status }) => status),
      output,
    ).to.deep.equal(['pass', 'fail']);
    expect(results[1].message).to.include('0->4 1->5 2->0 3->1');
  });
});

describe('a phone with cpuset_v2_mode and adbd', () => {
  // Our own build has no TCP.
  const cpusets = 'mkdir /dev/cpuset; mount -t cgroup -o cpuset,noprefix,cpuset_v2_mode none /dev/cpuset';
  const daemon =
    'ln -s usr/lib /lib; mkdir -p /bin; ln -s /work/busybox /bin/sh; ip link set lo up; /usr/sbin/adbd >/dev/null 2>&1 & sleep 2';
  const held = useDevice(
    { kernel: 'kernel:6.1', machine: SMALL, packages: ['adbd'] },
    `${cpusets}; ${daemon}`,
  );

  it('plays through the real adb and adbd', async () => {
    const place = project();
    const bridge = createServer((socket) => held.device.join(socket, 'nc 127.0.0.1 5555')).listen(
      0,
      '127.0.0.1',
    );
    await once(bridge, 'listening');
    // A server of our own, which looks for no USB device, emulator or announced service.
    const env = {
      HOME: place.folder,
      ADB_SERVER_SOCKET: `localfilesystem:${place.path('adb')}`,
      ADB_USB: '0',
      ADB_EMU: '0',
      ADB_MDNS: '0',
    };
    const options = { env: { ...process.env, ...env } };
    const server = spawn('adb', ['server', 'nodaemon'], { ...options, stdio: 'ignore' });
    try {
      while (!readFileSync('/proc/net/unix', 'utf8').includes(place.path('adb'))) await sleep(100);
      expect((await place.start(['doctor', '-e', 'adb:'], { env }).done).stderr).to.include(
        'adb finds no device',
      );
      await promisify(execFile)('adb', ['connect', `127.0.0.1:${bridge.address().port}`], options);
      await promisify(execFile)('adb', ['wait-for-device'], { ...options, timeout: 120_000 });
      await expectPass('adb:', 'v1+cpuset_v2_mode', { env });
    } finally {
      server.kill();
      bridge.close();
    }
  });
});
