import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { CLI, isRunning, project, until } from '../support/cli.js';
import { userland } from './device/userland.js';
import { OPT_IN, qemusOf } from './fixtures.js';
import { build } from './programs/build.js';
import { quickKernel } from './source-tree.js';

/** The smallest asymmetric machine boots fastest. */
const MACHINE = ['--cpus', '2', '--aarch32', '1'];

/** Every value of a byte, then noise. */
const DATA = Buffer.concat([
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  createHash('shake128', { outputLength: 100_000 }).digest(),
]);

describe('boot', () => {
  const place = project({ 'in/data bytes': DATA });
  let kernel;
  const boot = (...args) => place.asym32('boot', '-e', kernel, ...MACHINE, ...args);

  before(async () => {
    kernel = await quickKernel();
    for (const bits of [64, 32])
      await build(place, packagePath('test/kernel/programs/probe.c'), `probe${bits}`, bits);
  });

  it('runs a program as root beside its copies, and passes on its arguments, bytes and exit code', async () => {
    const { code, stderr } = await place.shell(
      `node '${CLI}' boot -e '${kernel}' --soc snapdragon-8-gen-2 --cmdline ${OPT_IN} --copy 'in/data bytes' ` +
        `-- probe32 describe 'data bytes' --help '' 'é "%20' > out`,
    );
    expect(stderr).to.include(
      'uid 0, 32 bits, mask 67, input -1\n[--help]\n[]\n[é "%20]\n./data bytes\n./probe32\n',
    );
    expect(stderr).to.not.include('something to say');
    expect(place.read('out', null).equals(DATA)).to.equal(true);
    expect(code).to.equal(42);
  });

  it('gives a program memfd_create and a tmpfs', async () => {
    expect((await boot('--', 'probe64', 'share')).code).to.equal(0);
  });

  it('passes on its input byte for byte with --stdin, and stops when the program does', async () => {
    const line = `node '${CLI}' boot -e '${kernel}' ${MACHINE.join(' ')} --stdin -- '${await userland()}/busybox'`;
    const { code } = await place.shell(
      `cat 'in/data bytes' /dev/zero | ${line} head -c ${DATA.length} > out`,
    );
    expect(place.read('out', null).equals(DATA)).to.equal(true);
    expect(code).to.equal(0);
  });

  it('says why a 32-bit program does not start without the opt-in', async () => {
    const { code, stderr } = await boot('--', 'probe32', 'abort');
    expect(stderr).to.include('ENOEXEC').and.include(OPT_IN);
    expect(code).to.equal(126);
  });

  it('tells of a signal as a shell does', async () => {
    const { code, stdout, stderr } = await boot('--', 'probe64', 'abort');
    expect(stderr).to.include('probe64 was ended by SIGABRT');
    expect({ code, stdout }).to.deep.equal({ code: 134, stdout: 'last words' });
  });

  it('reports a crash of the kernel as such, after the output that came before it', async () => {
    const { code, stdout, stderr } = await boot('--', 'probe64', 'panic');
    expect(stderr).to.match(/kernel crash: .*sysrq triggered crash/);
    expect({ code, stdout }).to.deep.equal({ code: 3, stdout: 'last words' });
  });

  it('gives the program --timeout, and no more', async () => {
    const { code, stdout, stderr } = await boot('--timeout', '1', '--', 'probe64', 'wait');
    expect(stderr).to.include('did not end within 1 s');
    expect({ code, stdout }).to.deep.equal({ code: 3, stdout: 'last words' });
  });

  it('shows output as it comes, and leaves no QEMU after Ctrl-C', async () => {
    const running = place.start(['boot', '-e', kernel, ...MACHINE, '--', 'probe64', 'wait']);
    await until(() => running.stdout === 'last words');
    const qemus = qemusOf(running.child.pid);
    expect(qemus).to.have.lengthOf(1);
    running.child.kill('SIGINT');
    expect((await running.done).code).to.equal(130);
    expect(qemus.filter(isRunning)).to.deep.equal([]);
  });
});
