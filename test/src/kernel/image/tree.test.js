import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { UntestableKernel } from '#src/engine/engine-error.js';
import { describeCheckout } from '#src/kernel/image/checkout.js';
import { buildTree } from '#src/kernel/image/tree.js';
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

  const build = (fragment) => {
    const kconfig = fragment === undefined ? [] : [project({ extra: fragment }).path('extra')];
    return buildTree(tree.folder, { kconfig });
  };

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

  it('names each option that did not survive, unless it is ours and the tree has none such', async () => {
    tree.write('lost', 'CONFIG_CPUSETS_V1\nCONFIG_TYPO\nCONFIG_KVM\n');
    const { message, output } = await failureOf(build('\nCONFIG_TYPO=y\n'));
    expect(message).to.include('2 options did not survive olddefconfig');
    expect(output[0]).to.match(/asym32\.config:\d+: CONFIG_KVM=y is at odds/);
    expect(output[1]).to.match(/extra:2: CONFIG_TYPO=y is no option of this tree/);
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
