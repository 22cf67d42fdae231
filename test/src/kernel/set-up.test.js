import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { packagePath } from '#src/support/package-info.js';
import { CLI } from '../../support/cli.js';
import { imageOf, useFolder } from './fixtures.js';

describe('setting up real kernels', () => {
  const place = useFolder();

  /** Runs on a host that has no tool but those put in the folder. */
  const asym32With = (variables, ...args) =>
    spawnSync(process.execPath, [CLI, ...args], {
      env: { PATH: place.folder, ASYM32_CACHE: place.folder, ...variables },
      encoding: 'utf8',
    });
  const asym32 = (...args) => asym32With({}, ...args);
  const install = (command, output) =>
    writeFileSync(join(place.folder, command), `#!/bin/sh\necho ${output}\n`, { mode: 0o755 });

  it('doctor gives one command that installs just what is missing', () => {
    install('qemu-img', '7.2');
    install('aarch64-linux-gnu-gcc', '/usr/lib/libc.a');
    install('arm-linux-gnueabihf-gcc', 'libc.a');
    const { status, stdout } = asym32('doctor');
    expect(status).to.equal(3);
    expect(stdout).to.match(/qemu-system-aarch64 +is not installed/);
    expect(stdout).to.match(/arm-linux-gnueabihf-gcc +has no static C library/);
    expect(stdout).to.include('recommends qemu-system-arm gcc-arm-linux-gnueabihf libc6-dev-armhf-cross\n');
  });

  it('doctor is content without a fetched kernel', () => {
    for (const tool of [
      'qemu-system-aarch64',
      'qemu-img',
      'aarch64-linux-gnu-gcc',
      'arm-linux-gnueabihf-gcc',
    ]) {
      install(tool, 'version');
    }
    const { status, stdout } = asym32('doctor');
    expect(status).to.equal(0);
    expect(stdout).to.include('asym32 kernel fetch 6.12');
  });

  it('doctor names what building a tree takes', () => {
    install('make', '4.3');
    expect(asym32('doctor').stdout).to.match(
      /kernel:DIR:\n\n.*recommends gcc libc6-dev flex bison bc perl\n/,
    );
  });

  it('doctor names the LLVM that kbuild would use, and lets Clang stand in for a missing GCC', () => {
    install('clang-19', 'version');
    install('aarch64-linux-android34-clang', 'aarch64-unknown-linux-android34');
    const { stdout } = asym32With({ LLVM: '-19', CROSS_COMPILE: 'aarch64-linux-android34-' }, 'doctor');
    expect(stdout).to.match(/^ok +aarch64-linux-android34-clang /m);
    expect(stdout).to.match(/^ok +clang-19 --target=arm-linux-gnueabihf /m);
    expect(stdout).to.match(/kernel:DIR:\n\n.*recommends make lld-19 llvm-19 flex bison bc perl\n/);
    expect(asym32With({ LLVM: '1' }, 'doctor').stdout).to.include('recommends make clang lld llvm flex');
  });

  for (const [flaw, script, cause] of [
    [
      'lacks a header',
      'echo "program.c:9: fatal error: linux/kvm.h: No such file" >&2; exit 1',
      'linux/kvm.h',
    ],
    ['makes programs for the host', `/bin/cp /bin/true program`, '(not built for|linked dynamically)'],
  ]) {
    it(`doctor and the run say that a compiler which ${flaw} cannot work`, () => {
      for (const tool of ['qemu-system-aarch64', 'qemu-img', 'arm-linux-gnueabihf-gcc'])
        install(tool, 'version');
      install('mine-gcc', `aarch64-linux-musl; [ $# = 1 ] || { ${script}; }`);
      writeFileSync(join(place.folder, 'Image'), imageOf());
      const doctor = asym32With({ CROSS_COMPILE: 'mine-' }, 'doctor');
      expect(doctor.stdout).to.match(
        new RegExp(`^missing +mine-gcc +cannot build the guest's programs.*${cause}`, 'm'),
      );
      writeFileSync(
        join(place.folder, 'arm-linux-gnueabihf-gcc'),
        readFileSync(join(place.folder, 'mine-gcc'), 'utf8').replace('aarch64', 'arm'),
      );
      const run = asym32With({ CROSS_COMPILE: 'mine-' }, 'run', '-e', `kernel:${place.folder}/Image`);
      expect(run.stdout + run.stderr)
        .to.include("cannot build the guest's programs")
        .and.match(new RegExp(cause));
      expect([doctor.status, run.status]).to.deep.equal([3, 3]);
    });
  }

  it('doctor says what a QEMU without the cortex-a76 cannot do', () => {
    install('qemu-system-aarch64', 'cortex-a57 cortex-a72');
    expect(asym32('doctor').stdout).to.match(/cortex-a72.*QEMU 7\.1/);
    install('qemu-system-aarch64', 'cortex-a72 cortex-a76');
    expect(asym32('doctor').stdout).to.not.include('cortex-a72, which');
  });

  it('takes the compilers from CROSS_COMPILE and CROSS_COMPILE_COMPAT, and checks their targets', () => {
    install('mine-gcc', 'aarch64-none-linux-gnu');
    const { stdout } = asym32With({ CROSS_COMPILE: 'mine-', CROSS_COMPILE_COMPAT: 'mine-' }, 'doctor');
    expect(stdout).to.match(/^ok +mine-gcc/m);
    expect(stdout).to.match(/^missing +mine-gcc +compiles for aarch64-none-linux-gnu/m);
    expect(stdout).to.include('set CROSS_COMPILE_COMPAT to the prefix of a gcc for 32-bit Arm');
  });

  for (const [args, exitCode, message] of [
    [['kernel', 'fetch', 'six'], 2, 'name a series, such as 6.12, or latest'],
    [['kernel', 'fetch', '6.1'], 3, 'cannot fetch Linux 6.1'],
    [
      ['run', '-e', 'kernel:6.1'],
      3,
      'apt-get install --no-install-recommends qemu-system-arm qemu-utils gcc-',
    ],
    [['run', '-e', 'kernel:6.6.1'], 3, 'Name a series, as in kernel:6.12'],
    [['run', '-e', `kernel:${packagePath('package.json')}`], 3, 'is not an arm64 kernel image'],
  ]) {
    it(`${args.slice(0, 2).join(' ')} says "${message}"`, () => {
      const { status, stdout, stderr } = asym32(...args);
      expect(stdout + stderr).to.include(message);
      expect(status).to.equal(exitCode);
    });
  }
});
