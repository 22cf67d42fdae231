import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { UntestableKernel } from '#src/engine/engine-error.js';
import { describeCheckout } from '#src/kernel/image/checkout.js';
import { buildTree } from '#src/kernel/image/tree.js';
import { packagePath } from '#src/support/package-info.js';
import { project } from '../../../support/cli.js';
import { failureOf, imageOf, useFolder } from '../fixtures.js';

/** It has Kbuild's targets, and drops the options that the file `lost` names. Its image ends in its configuration. */
const MAKEFILE = `
allnoconfig:
	@test ! -e .config
	@cp $(KCONFIG_ALLCONFIG) $(O)/.config
olddefconfig:
	@grep -vwf lost $(O)/.config > $(O)/kept; mv $(O)/kept $(O)/.config
Image:
	@sh compile.sh
	@mkdir -p $(O)/arch/arm64/boot
	@cat header $(O)/.config > $(O)/arch/arm64/boot/Image
`;

describe('a source tree', () => {
  const place = useFolder();
  let tree;
  beforeEach(() => {
    process.env.ASYM32_CACHE = place.folder;
    tree = project({
      Makefile: MAKEFILE,
      Kbuild: '',
      'arch/arm64/Kconfig': 'config KVM\n',
      header: imageOf(),
      lost: 'CONFIG_CPUSETS_V1\nCONFIG_TYPO\n',
      'compile.sh': '',
    });
  });

  let said;
  const build = (...fragments) => {
    said = [];
    const kconfig = fragments.map((extra) => project({ extra }).path('extra'));
    return buildTree(tree.folder, { kconfig, onProgress: (line) => said.push(line) });
  };
  const warnings = () => said.flatMap((line) => /warning: .*extra:(.*)/.exec(line)?.[1] ?? []);

  it("is built in the cache, without the user's own configuration and without touching it", async () => {
    tree.write('.config', 'CONFIG_MINE=y\n');
    const files = () => readdirSync(tree.folder, { recursive: true });
    const before = files();
    expect((await build()).bytes.toString())
      .to.include('CONFIG_CPUSETS=y')
      .and.not.include('MINE');
    expect([files(), tree.read('.config')]).to.deep.equal([before, 'CONFIG_MINE=y\n']);
  });

  it('takes fragments, which win over the shipped options', async () => {
    const { bytes } = await build('# lockdep\nCONFIG_PROVE_LOCKING=y\n# CONFIG_KVM is not set\n');
    expect(bytes.toString()).to.include('CONFIG_PROVE_LOCKING=y').and.not.include('CONFIG_KVM=y');
  });

  it('puts each setting after all that it replaces, as a choice needs', async () => {
    const { bytes } = await build(
      'CONFIG_HZ_100=n\nCONFIG_HZ_250=y\n',
      'CONFIG_HZ_100=y # slow\nCONFIG_SMP=y\n',
    );
    expect(bytes.toString()).to.match(/\nCONFIG_HZ_250=y\nCONFIG_HZ_100=y\nCONFIG_SMP=y\n$/);
  });

  it("finds the tree's fragments and ours by name", async () => {
    tree.write('kernel/configs/debug.config', 'CONFIG_OF_THE_TREE=y\n');
    const { bytes } = await buildTree(tree.folder, { kconfig: ['debug.config', 'asym32-debug.config'] });
    expect(bytes.toString()).to.include('CONFIG_OF_THE_TREE=y').and.include('CONFIG_KASAN=y');
  });

  it('is refused if an option of ours is lost that it has, even one that a fragment repeats', async () => {
    tree.write('arch/arm64/Kconfig', 'config KVM\n\tbool "KVM"\n\tdepends on SMP && !TINY\n');
    tree.write('lost', 'CONFIG_CPUSETS_V1\nCONFIG_KVM\n');
    for (const [fragment, file] of [
      ['', 'asym32.config'],
      ['CONFIG_KVM=y\n', 'extra'],
    ]) {
      const { message, output } = await failureOf(build(`CONFIG_TINY=y\n${fragment}`));
      expect(message).to.include('1 option did not survive olddefconfig');
      expect(output.join()).to.match(new RegExp(`${file}:\\d+: CONFIG_KVM=y depends on !TINY \\[=y\\]$`));
    }
  });

  it("is built without a user's option that it cannot have, with the reason and a word in the report", async () => {
    tree.write(
      'Kconfig',
      'menu "All"\n\tdepends on SMP\nif INET\nsource "net/Kconfig"\nendif\nendmenu\nsource "arch/$(SRCARCH)/Kconfig"\n',
    );
    tree.write(
      'net/Kconfig',
      'config IPV6\n\tbool "6"\n\thelp\n\t  It\n\n\t  depends on NOTHING\n\tdepends on (A || SMP) && \\\n !B\n',
    );
    tree.write('arch/x86/Kconfig', 'config MCE\n\tbool "MCE"\n');
    tree.write(
      'arch/arm64/Kconfig',
      `
config KCFI
	bool "CFI"
	depends on $(cc-option,-fsanitize=kcfi)
config RARE
	bool "Rare" if A || B && SMP
config HIDDEN
	bool
choice
	prompt "Optimise"
config CC_OPTIMIZE_FOR_SIZE
	bool "size"
config SPEED
	bool "speed"
config DEBUGGING
	bool "debugging"
endchoice
`,
    );
    const names = ['IPV6', 'MCE', 'KCFI', 'RARE', 'HIDDEN', 'DEBUGGING'].map((name) => `CONFIG_${name}`);
    tree.write('lost', `${names.join('\n')}\nCONFIG_CC_OPTIMIZE_FOR_SIZE\n`);
    const { details } = await build(`${names.join('=y\n')}=y\nCONFIG_SPEED=y\n`);
    expect(warnings()).to.deep.equal([
      '1: CONFIG_IPV6=y depends on INET [=n]',
      '2: CONFIG_MCE=y is no option of this tree on arm64',
      '3: CONFIG_KCFI=y depends on $(cc-option,-fsanitize=kcfi)',
      '4: CONFIG_RARE=y depends on A [=n] || B [=n] && SMP [=y]',
      '5: CONFIG_HIDDEN=y has no prompt, so only other options decide it',
      '6: CONFIG_DEBUGGING=y gives way to SPEED in the same choice',
    ]);
    expect(details['kconfig not applied']).to.equal(`${names.join('=y ')}=y`);
  });

  it('is built without the headers that a build in place has left, even after make clean', async () => {
    const left = [
      'scripts/mod/devicetable-offsets.h',
      'scripts/kconfig/parser.tab.h',
      'lib/crc32table.h',
      'lib/raid6/int1.c',
    ];
    const sources = [
      'lib/crc32.c',
      'lib/raid6/algos.c',
      'lib/deep/crc32table.h',
      'lib/interval.c',
      'scripts/mod/modpost.h',
    ];
    for (const file of [...left, ...sources]) tree.write(file, '');
    tree.write('.gitignore', '/*\n');
    execFileSync('sh', ['-c', 'git init && git add -f lib/interval.c'], { cwd: tree.folder, stdio: 'pipe' });
    tree.write('lib/.gitignore', '# generated\n/crc32table.h\nint*.c\n');
    tree.write('compile.sh', `find -L lib scripts -name '*.[ch]' > ${join(place.folder, 'seen')}`);
    await build();
    expect(readFileSync(join(place.folder, 'seen'), 'utf8').trim().split('\n')).to.have.members(sources);
  });

  it('is built by one run at a time, however long that is stopped, and by the next once that is killed', async () => {
    const started = join(place.folder, 'started');
    tree.write('compile.sh', `test -e ${started} || { touch ${started}; sleep 100; }`);
    const script = `import('#src/kernel/image/tree.js').then((it) => it.buildTree(process.argv[1], {}))`;
    const first = spawn(process.execPath, ['-e', script, tree.folder], {
      cwd: packagePath(),
      stdio: 'ignore',
    });
    try {
      while (!existsSync(started) && first.exitCode === null) await sleep(20);
      first.kill('SIGSTOP');
      const trees = join(place.folder, 'trees');
      for (const name of readdirSync(trees)) utimesSync(join(trees, name), 1, 1);
      const second = build();
      await sleep(1200);
      expect(said).to.deep.equal([`Building ${tree.folder}: waiting for another run that builds it`]);
      first.kill('SIGKILL');
      await Promise.all([second, once(first, 'exit')]);
    } finally {
      first.kill('SIGKILL');
    }
  });

  it('is built with the LLVM that the environment names, in a folder of its own', async () => {
    await build();
    process.env.LLVM = `${place.folder}/`;
    expect((await failureOf(build())).message).to.include(`${place.folder}/ld.lld is not installed`);
    for (const name of 'clang ld.lld llvm-ar llvm-nm llvm-objcopy llvm-objdump llvm-readelf llvm-strip'.split(
      ' ',
    ))
      writeFileSync(join(place.folder, name), '#!/bin/sh\n', { mode: 0o755 });
    tree.write('compile.sh', `echo 'CONFIG_WITH='$LLVM >> $O/.config`);
    expect((await build()).bytes.toString()).to.include(`CONFIG_WITH=${place.folder}/\n`);
    expect(readdirSync(join(place.folder, 'trees')).filter((name) => !name.includes('.'))).to.have.lengthOf(
      2,
    );
  });

  it('gives the place of a mistake in a fragment', async () => {
    expect((await failureOf(build('CONFIG_A=y\nKASAN=y\n'))).message).to.match(
      /extra:2: expected CONFIG_NAME=value/,
    );
  });

  it("is untestable if it does not compile, and the compiler's last lines name the user's file", async () => {
    tree.write('compile.sh', 'seq 100 >&2; echo "$PWD/core.c:1:2: error: oops" >&2; exit 1');
    const error = await failureOf(build());
    expect(error).to.be.instanceOf(UntestableKernel);
    expect(error.output.at(-1)).to.equal(`${tree.path('core.c')}:1:2: error: oops`);
  });

  it('is not blamed for a full disk', async () => {
    tree.write('compile.sh', 'echo "as: No space left on device" >&2; exit 1');
    const error = await failureOf(build());
    expect(error).to.not.be.instanceOf(UntestableKernel);
    expect(error.message).to.include('the host ran out of room');
  });

  for (const command of [
    'no-such-pahole --version',
    'env no-such-python3',
    'echo "*** C compiler is too old." >&2; exit 1',
    `echo "certs/extract-cert.c:21:10: fatal error: 'openssl/bio.h' file not found" >&2; exit 1`,
    'echo "certs/extract-cert.c:21:10: fatal error: openssl/bio.h: No such file or directory" >&2; exit 1',
  ]) {
    it(`is not blamed for what the host lacks: ${command.slice(0, 30)}`, async () => {
      tree.write('compile.sh', command);
      const error = await failureOf(build());
      expect(error).to.not.be.instanceOf(UntestableKernel);
      expect(error.message).to.include('the host lacks a tool');
    });
  }

  for (const command of [
    './scripts/gone.sh',
    'echo "core.c:1:10: fatal error: linux/gone.h: No such file or directory" >&2; exit 1',
  ]) {
    it(`is blamed for a file of its own that is missing: ${command.slice(0, 30)}`, async () => {
      tree.write('compile.sh', command);
      expect(await failureOf(build())).to.be.instanceOf(UntestableKernel);
    });
  }

  it('is told from any other folder', async () => {
    const built = project({ 'arch/arm64/boot/Image': '' });
    const { message } = await failureOf(buildTree(built.folder, {}));
    expect(message).to.include(`use kernel:${join(built.folder, 'arch/arm64/boot/Image')}`);
  });

  it('has a commit once git tracks it, and is dirty while a tracked file differs', async () => {
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
        cwd: tree.folder,
        stdio: 'pipe',
      });
    git('init');
    git('commit', '--allow-empty', '-m', 'Nothing');
    expect(await describeCheckout(tree.folder)).to.deep.equal({});
    git('add', '.');
    git('commit', '-m', 'All');
    const commit = git('rev-parse', 'HEAD').toString().trim();
    tree.write('report.xml', '');
    expect(await describeCheckout(tree.folder)).to.deep.equal({ commit, dirty: 'no' });
    tree.write('Kbuild', 'edited');
    const index = readFileSync(tree.path('.git/index'));
    expect(await describeCheckout(tree.folder)).to.deep.equal({ commit, dirty: 'yes' });
    expect(readFileSync(tree.path('.git/index')).equals(index)).to.equal(true);
  });
});
