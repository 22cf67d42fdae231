import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildTree } from '#src/kernel/image/tree.js';
import { kernelTree, SERIES } from '../kernel/source-tree.js';
import { failureOf, useFolder } from '../src/kernel/fixtures.js';
import { project } from '../support/cli.js';

describe(`fragments on the source of Linux ${SERIES}`, () => {
  const place = useFolder();

  /** Stops where the compiling would begin. */
  async function configure(text, ...names) {
    const [tree, said] = [await kernelTree(), []];
    process.env.ASYM32_CACHE = place.folder;
    const onProgress = (line) => {
      said.push(line);
      if (line.includes('compiling')) throw new Error('configured');
    };
    const kconfig = [...names, project({ mine: text }).path('mine')];
    const error = await failureOf(buildTree(tree, { kconfig, onProgress }));
    const trees = join(place.folder, 'trees');
    const [folder] = readdirSync(trees).sort();
    return {
      error,
      said: said.join('\n'),
      config: readFileSync(join(trees, folder, 'build/.config'), 'utf8'),
    };
  }

  it("takes members of choices and the kernel's debug.config, and names what an option lacks", async () => {
    const chosen = ['PREEMPT', 'HZ_100', 'ARM64_VA_BITS_48', 'CC_OPTIMIZE_FOR_PERFORMANCE', 'NO_HZ_IDLE'];
    const text = [...chosen, 'IPV6', 'X86_MCE'].map((name) => `CONFIG_${name}=y\n`).join('');
    const { error, said, config } = await configure(text, 'debug.config');
    expect(error.message).to.equal('configured');
    for (const name of [...chosen, 'KASAN', 'PROVE_LOCKING'])
      expect(config).to.include(`\nCONFIG_${name}=y\n`);
    expect(said).to.include('mine:6: CONFIG_IPV6=y depends on INET [=n]');
    expect(said).to.include('mine:7: CONFIG_X86_MCE=y is no option of this tree');
  });

  it('loses no option of asym32-debug.config', async () => {
    const { error, said, config } = await configure('', 'asym32-debug.config');
    expect(error.message).to.equal('configured');
    expect(said).to.not.include('warning');
    expect(config).to.include('\nCONFIG_KASAN_GENERIC=y\n');
  });

  it('refuses one that costs an option of ours', async () => {
    const { error } = await configure('# CONFIG_VIRTUALIZATION is not set\n');
    expect(error.output.join()).to.match(
      /asym32\.config:\d+: CONFIG_KVM=y depends on VIRTUALIZATION \[=n\]$/,
    );
  });
});
