import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { project } from '../support/cli.js';
import { kernelTree, SERIES } from './source-tree.js';

describe(`kernel:DIR on the source of Linux ${SERIES}`, () => {
  it('plays without lacking an option, and leaves the tree as it was', async () => {
    const [tree, place] = [await kernelTree(), project({ mark: '' })];
    // Between them these need every option. The reproducers' test plays the whole suite on this build.
    const clauses = [
      'kvm.fail-entry',
      'isolation.domain',
      'hotplug.suspend',
      'execve.out-of-memory',
      'cpuset.unchanged',
    ];
    const filters = clauses.flatMap((clause) => ['--clause', clause]);
    const { stdout, stderr } = await place.asym32(
      'run',
      '-e',
      `kernel:${tree}`,
      ...filters,
      '--format',
      'json',
    );
    const { engines, results } = JSON.parse(stdout);

    expect(engines[0].details.release, stderr).to.match(new RegExp(`^${SERIES}\\.`));
    expect(engines[0].details).to.not.have.property('splat');
    expect(results.filter(({ status, crash }) => status === 'error' && !crash)).to.deep.equal([]);
    const skips = results.filter(({ status }) => status === 'skip').map(({ message }) => message);
    expect(skips.filter((message) => !/assum|4096 CPUs|cannot have this race/.test(message))).to.deep.equal(
      [],
    );
    expect(execFileSync('find', [tree, '-newer', place.path('mark')], { encoding: 'utf8' })).to.equal('');
  });
});
