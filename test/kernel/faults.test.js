import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { readScenarios, runScenarios } from '#runner/index.js';
import { CpuSet } from '#src/cpus/cpu-set.js';
import { obtainInitramfs } from '#src/kernel/agent/initramfs.js';
import { parseKernelImage } from '#src/kernel/image/kernel-image.js';
import { Booter } from '#src/kernel/machine/booter.js';
import { commandLineFor } from '#src/kernel/machine/command-line.js';
import { openKernelEngine } from '#src/kernel/machine/kernel-engine.js';
import { chooseCpuModel } from '#src/kernel/qemu/hardware.js';
import { failureOf, imageOf, useFolder } from '../src/kernel/fixtures.js';
import { until } from '../support/cli.js';
import { debianImage, expectNarrowing, observe, OPT_IN, qemusOf, TOPOLOGY, withEngine } from './fixtures.js';

/** `wfi`, and a branch back to it. */
const SLEEP_FOR_EVER = [0xd503207f, 0x17ffffff];

/** Linux 6.12 warns at the last event. */
const scenario = (name, cmdline) => `
name: ${name}
topology: { cpus: 4, aarch32: 2-3, cmdline: ${OPT_IN} ${cmdline} }
events:
  - spawn: app
  - sched_setaffinity: { task: app, cpus: 0 }
  - cpuset: { path: /a, cpus: 2-3 }
  - attach: { task: app, cpuset: /a }
  - execve: { task: app, bits: 32 }
  - execve: { task: app, bits: 64 }
    expect: { splat: true }
`;

describe('a kernel that breaks', () => {
  const place = useFolder();
  afterEach(() => expect(qemusOf(process.pid)).to.deep.equal([]));

  it('is reported with its last words after a panic, and the run goes on', async () => {
    const documents = [
      scenario('panics at an event', 'panic_on_warn=1'),
      scenario('panics at boot', 'initcall_blacklist=populate_rootfs'),
      scenario('works', ''),
    ];
    const { scenarios } = readScenarios(documents.join('---'), 'panics.yaml');
    const { results } = await runScenarios(scenarios, { engines: ['kernel:6.12'] });
    expect(results.map(({ status }) => status)).to.deep.equal(['error', 'error', 'pass']);
    expect(results[0].message).to.match(/^the kernel panicked: .*panic_on_warn/);
    expect(results[0].output.join('\n')).to.include('relax_compatible_cpus_allowed_ptr');
    expect(results[1].message).to.match(/^the kernel panicked: VFS: Unable to mount root/);
  });

  it('is not waited for after an oops, whose function is named', async () => {
    // Linux 6.12 walks past the root cpuset, with a lock held, when a partition has every capable CPU.
    const playing = withEngine('6.12', {}, (engine) =>
      observe(engine, {}, [
        { verb: 'cpuset', path: '/rt', cpus: '2-3', partition: 'root' },
        { verb: 'cpuset', path: '/a', cpus: '0' },
        { verb: 'spawn', task: 'app' },
        { verb: 'attach', task: 'app', cpuset: '/a' },
        { verb: 'execve', task: 'app', bits: 32 },
        { verb: 'sched_setaffinity', task: 'app', cpus: '2' },
      ]),
    );
    const { crash, output } = await failureOf(playing);
    expect(crash).to.deep.equal({ kind: 'oops', function: 'guarantee_online_cpus' });
    expect(output.join('\n')).to.include('Call trace');
  });

  it('shows where it hangs, and closing the engine ends the wait', async () => {
    const cmdline = 'initcall_blacklist=populate_rootfs root=/dev/vda rootwait loglevel=7';
    await withEngine('6.1', {}, async (engine) => {
      const failure = failureOf(engine.boot({ ...TOPOLOGY, cmdline }));
      await until(() => engine.lastOutput().some((line) => line.includes('Waiting for root device')));
      await engine.close();
      expect((await failure).message).to.equal('the engine was closed');
    });
  });

  it('is replaced when its QEMU dies', async () => {
    await withEngine('6.1', {}, async (engine) => {
      const machine = await engine.boot(TOPOLOGY);
      process.kill(qemusOf(process.pid)[0], 'SIGKILL');
      expect((await failureOf(machine.apply({ verb: 'observe' }))).message).to.equal(
        'QEMU was ended by SIGKILL',
      );
      await expectNarrowing(engine);
    });
  });

  it('is an error when the asymmetry does not take hold', async () => {
    const booter = new Booter([], { snapshots: false });
    const booting = booter.boot({
      image: parseKernelImage(readFileSync(await debianImage('6.1')), 'Image'),
      initramfs: await obtainInitramfs({}),
      commandLine: commandLineFor(OPT_IN),
      cpuModel: await chooseCpuModel(),
      cpus: 2,
      only64: CpuSet.of([1]),
      reads: new Map(),
    });
    const error = await failureOf(booting).finally(() => booter.close());
    expect(error.message).to.include('the asymmetry did not take hold: CPU 1');
  });

  describe('with the header of a kernel and nothing more', () => {
    const open = (options) => {
      writeFileSync(join(place.folder, 'Image'), imageOf(SLEEP_FOR_EVER));
      return failureOf(openKernelEngine(join(place.folder, 'Image'), options));
    };

    it('is given up on', async () => {
      expect((await open({})).message).to.include('the kernel does not boot: it printed nothing');
    });

    it('is ended when the opening is aborted', async () => {
      const opening = new AbortController();
      const failure = open({ signal: opening.signal });
      await until(() => qemusOf(process.pid).length > 0);
      opening.abort();
      expect((await failure).message).to.equal('the engine was closed');
      await until(() => qemusOf(process.pid).length === 0);
    });
  });
});
