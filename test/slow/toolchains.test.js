import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { kernelTree, quickKernel, SERIES } from '../kernel/source-tree.js';
import { project, start } from '../support/cli.js';
import { reportOf, verdictsOf } from './builds.js';
import { muslToolchain } from './musl.js';

describe(`the verdicts on Linux ${SERIES}`, () => {
  let usual;
  before(async () => (usual = verdictsOf(await reportOf(['-e', await quickKernel()]))));

  it('are the same if Clang builds the kernel', async () => {
    const report = await reportOf(['-e', `kernel:${await kernelTree()}`], { LLVM: '-19' });
    expect(report.engines[0].details.compiler).to.include('clang version 19');
    expect(verdictsOf(report)).to.deep.equal(usual);
  });

  it('are the same with the checks of asym32-debug.config', async () => {
    const report = await reportOf(['-e', `kernel:${await kernelTree()}`, '--kconfig', 'asym32-debug.config']);
    expect(report.engines[0].details).to.not.have.property('kconfig not applied');
    expect(verdictsOf(report)).to.deep.equal(usual);
  });

  it("are the same if the guest's programs have musl", async () => {
    expect(verdictsOf(await reportOf(['-e', await quickKernel()], muslToolchain()))).to.deep.equal(usual);
  });
});

describe('with musl', () => {
  it('the tests of reproducers and of boot pass', async () => {
    const env = { ...muslToolchain(), ASYM32_TEST_IMAGE: (await quickKernel()).replace('kernel:', '') };
    const files = ['test/kernel/reproduce.test.js', 'test/kernel/boot.test.js'];
    const args = ['mocha', '--no-config', '--timeout', '900000', '--reporter', 'dot', ...files];
    const { code, output } = await start('npx', args, { cwd: packagePath(), env }).done;
    expect(code, output).to.equal(0);
  });
});

describe('a toolchain that cannot work', () => {
  const run = async (env) =>
    project().start(['run', '-e', await quickKernel(), '--tag', 'smoke', '--format', 'json'], { env }).done;
  const expectNoVerdict = ({ code, stdout }, reason) => {
    const { engines, results } = JSON.parse(stdout);
    expect(engines[0].error.message).to.match(reason);
    expect(results.filter(({ status }) => ['pass', 'fail'].includes(status))).to.deep.equal([]);
    expect(code).to.equal(3);
  };

  it("is named by doctor and the run if it lacks Linux's headers", async () => {
    const env = muslToolchain({ isBare: true });
    const doctor = await project().start(['doctor'], { env }).done;
    expect(doctor.stdout).to.match(/^missing .*musl-gcc cannot build the guest's programs: .*linux\//m);
    expect(doctor.code).to.equal(3);
    expectNoVerdict(await run(env), /gcc cannot build the guest's programs/);
  });

  it('is named by the run if its library builds, and then makes no threads', async () => {
    const place = project({ 'stub.c': 'int __wrap_pthread_create(void) { return 38; }' });
    const script = `#!/bin/sh\n[ $# = 1 ] || set -- "$@" -Wl,--wrap=pthread_create ${place.path('stub.c')}\nexec arm-linux-gnueabihf-gcc "$@"\n`;
    writeFileSync(place.path('odd-gcc'), script, { mode: 0o755 });
    const reason = /32-bit program cannot make a thread .*ENOSYS.*odd-gcc cannot work/;
    expectNoVerdict(await run({ CROSS_COMPILE_COMPAT: place.path('odd-') }), reason);
  });
});
