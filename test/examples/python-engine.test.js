import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { cannotCheck, cannotPlay } from '#src/engine/capabilities.js';
import { packagePath } from '#src/support/package-info.js';
import { suiteOf } from '../suite/fixtures.js';
import { project } from '../support/cli.js';

const isBeyondIt = ({ events, topology }) =>
  /isolcpus|nohz_full|nokaslr|vendor/.test(topology.cmdline) ||
  (cannotPlay({}, topology, events) ?? cannotCheck({}, events)) !== undefined ||
  events.some(({ action }) => 'partition' in action || 'sched_load_balance' in action);

describe('the Python example engine', () => {
  before(function () {
    if (spawnSync('python3', ['--version']).error) this.skip();
  });

  it('passes every scenario of the suite but those that need a second root domain, other parameters or a later protocol', async () => {
    const engine = `exec:python3 -B "${packagePath('examples/python-engine/engine.py')}"`;
    const { code, stdout, stderr } = await project().asym32('run', '-e', engine, '--format', 'json');
    expect(code, stderr).to.equal(0);

    const verdicts = JSON.parse(stdout).results.map(({ name, cgroup, status }) => [name, cgroup, status]);
    const due = suiteOf('5.15').map((scenario) => [
      scenario.name,
      scenario.topology.cgroup,
      isBeyondIt(scenario) ? 'skip' : 'pass',
    ]);
    expect(verdicts).to.deep.equal(due);
  });
});
