import { join } from 'node:path';
import { expect } from 'chai';
import { project, start } from '../support/cli.js';
import { narrowing } from '../support/scenarios.js';
import { kernelTree } from './source-tree.js';

describe("KTAP through the kernel's kunit.py parse", () => {
  const place = project({ 's.yaml': [narrowing('good'), narrowing('bad', '3')].join('---\n') });

  async function parsed(...args) {
    await place.asym32('run', 's.yaml', '--report', 'r.ktap', ...args);
    const script = join(await kernelTree(), 'tools/testing/kunit/kunit.py');
    return start('python3', ['-B', script, 'parse', place.path('r.ktap')], { cwd: place.folder }).done;
  }

  it('fails on a failure', async () => {
    const { code, output } = await parsed();
    expect([code, /Ran 2 tests: passed: 1, failed: 1\b/.test(output)], output).to.deep.equal([1, true]);
  });

  it('does not count a known failure as a pass', async () => {
    const { code, output } = await parsed('--baseline', 'b.yaml', '--update-baseline');
    expect([code, /Ran 2 tests: passed: 1, skipped: 1\b/.test(output)], output).to.deep.equal([0, true]);
  });

  it('accepts an empty shard', async () => {
    const { code, output } = await parsed('--shard', '1/1000');
    expect([code, /Ran 1 tests: passed: 1\b/.test(output)], output).to.deep.equal([0, true]);
  });
});
